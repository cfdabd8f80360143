import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expectRejection, readFolder, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import * as portable from '../src/index';
import * as underNode from '../src/index-node';
import * as meg from '../src/node';

const SECRET = { key: '01'.repeat(16), iv: '02'.repeat(16) };

test('pack, open, edit, write back and extract', async () => {
  const folder = temporaryFolder({ 'in/xml/a.xml': 'a', 'in/b.txt': 'b', 'in/c.txt': 'c' });
  const file = join(folder, 'mod.meg');
  await meg.pack(join(folder, 'in'), file, { ...SECRET, prefix: 'Data' });
  const archive = await meg.openArchive(file, SECRET);
  const builder = meg.createArchive({ from: archive }).set('data/b.txt', 'edited');
  builder.delete('Data\\C.txt');
  await meg.writeArchive(builder, file, { overwrite: true });
  await archive.close();
  await expectRejection(meg.openArchive(file), 'KEY_REQUIRED');
  const edited = await meg.openArchive(file, SECRET);
  await meg.extract(edited, join(folder, 'out'));
  await edited.close();
  expect(readFolder(join(folder, 'out'))).toEqual({ 'DATA/XML/A.XML': 'a', 'DATA/B.TXT': 'edited' });
});

test('two files that differ only in case are not packed as one', async ({ skip }) => {
  const folder = temporaryFolder({ a: '1', A: '2' });
  skip(readdirSync(folder).length < 2, 'this drive ignores case');
  await expectRejection(meg.pack(folder, join(temporaryFolder(), 'mod.meg')), 'INVALID_PATH');
});

test('pack refuses an unknown option', () =>
  expectRejection(meg.pack(temporaryFolder(), join(temporaryFolder(), 'mod.meg'), { level: 1 }), 'INVALID_ARGUMENT'));

test('both main entry points export the same, and /node all of it', () => {
  expect(Object.keys(underNode).sort()).toEqual(Object.keys(portable).sort());
  expect(Object.keys(meg)).toEqual(expect.arrayContaining(Object.keys(portable)));
});
