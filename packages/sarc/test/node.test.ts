import { join } from 'node:path';
import { readFolder, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import * as sarc from '../src/node';

test('packs files from disk, aligned by what is in them, and extracts them', async () => {
  const files = { 'a.txt': 'plain', 'timg/b.bin': `${'x'.repeat(99)}CLIM${'y'.repeat(36)}`, 'c.bin': 'FRES' };
  const [input, output] = [temporaryFolder(files), temporaryFolder()];
  await sarc.pack(input, join(output, 'a.sarc'));
  const archive = await sarc.openArchive(join(output, 'a.sarc'));
  expect(archive.get('c.bin')?.attributes.alignment).toBe(8192);
  expect(archive.get('timg/b.bin')?.attributes.alignment).toBeGreaterThanOrEqual(128);
  await sarc.extract(archive, join(output, 'out'));
  await archive.close();
  expect(readFolder(join(output, 'out'))).toEqual(files);
});
