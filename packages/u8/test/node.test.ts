import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readFolder, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import * as u8 from '../src/node';

test("packs in Nintendo's order with empty folders, edits in place, and extracts", async () => {
  const folder = temporaryFolder({ 'in/a/x': '1', 'in/tt_ma_kart': '2', 'in/tt_mario': '3', 'in/Z': '4' });
  mkdirSync(join(folder, 'in/hollow'));
  const file = join(folder, 'track.arc');
  await u8.pack(join(folder, 'in'), file, { dotFolder: true });
  const archive = await u8.openArchive(file);
  expect(archive.entries.map(({ path }) => path)).toEqual(['tt_mario', 'tt_ma_kart', 'Z', 'a/x']);
  await u8.writeArchive(u8.createArchive({ from: archive }).set('Z', 'edited'), file, { overwrite: true });
  await archive.close();
  const edited = await u8.openArchive(file);
  await u8.extract(edited, join(folder, 'out'));
  await edited.close();
  expect(readFolder(join(folder, 'out'))).toEqual({ 'a/x': '1', tt_ma_kart: '2', tt_mario: '3', Z: 'edited' });
  expect(readdirSync(join(folder, 'out/hollow'))).toEqual([]);
});
