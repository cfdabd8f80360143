import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectBytes, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import * as rarc from '../src/node';

test('a packed folder gives the root its name, unless the original has one', async () => {
  const folder = temporaryFolder({ 'Mario/a_b': '1', 'Mario/ab': '2', 'other/a_b': '1', 'other/ab': '2' });
  const [first, second] = [join(folder, 'first.arc'), join(folder, 'second.arc')];
  await rarc.pack(join(folder, 'Mario/'), first, { lowercaseNames: true });
  const archive = await rarc.openArchive(first);
  expect(archive.options.rootName).toBe('mario');
  expect(archive.entries.map(({ path }) => path)).toEqual(['ab', 'a_b']);
  await rarc.pack(join(folder, 'other'), second, { from: archive });
  await archive.close();
  expectBytes(readFileSync(second), readFileSync(first));
});
