import fs from 'node:fs';
import { join } from 'node:path';
import { expectRejection, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import { addFolder, extract } from '../src/node';
import { archiveOf, create, open } from './toy';

test('empty folders are packed and extracted', async () => {
  const folder = temporaryFolder({ 'in/a': '1' });
  fs.mkdirSync(join(folder, 'in/x/y'), { recursive: true });
  const builder = create();
  await addFolder(builder, join(folder, 'in'));
  const archive = await open(await builder.bytes());
  await extract(archive, join(folder, 'out'));
  expect(fs.readdirSync(join(folder, 'out/x/y'))).toEqual([]);
  await extract(archive, join(folder, 'some'), { filter: () => true });
  expect(fs.readdirSync(join(folder, 'some'))).toEqual(['a']);
});

test('a folder that would leave the target stops everything', async () => {
  const folder = temporaryFolder();
  const archive = await open(await create().set('a', '').makeFolder('../up').bytes());
  expect((await expectRejection(extract(archive, join(folder, 'out')), 'INVALID_PATH')).option).toBe('unsafePaths');
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('junk is left out and reported, unless it is asked for or the original has it', async () => {
  const junk = ['.DS_Store', '._a', '.git/HEAD', '.xcodec-1-a.tmp', 'd/Thumbs.db', 'desktop.ini'];
  const folder = temporaryFolder(Object.fromEntries([...junk, '.gitignore'].map((path) => [path, ''])));
  const pathsOf = async (builder, options) => {
    builder.clear();
    await addFolder(builder, folder, options);
    return [...builder.keys()];
  };
  const reported = [];
  expect(await pathsOf(create(), { onJunk: (path) => reported.push(path) })).toEqual(['.gitignore']);
  expect(reported).toEqual(junk.with(2, '.git'));
  expect(await pathsOf(create(), { keepJunk: true })).toHaveLength(7);
  expect(await pathsOf(create(await archiveOf({ '.git/HEAD': '', '._a': '' })))).toEqual([
    '._a',
    '.git/HEAD',
    '.gitignore',
  ]);
});

test("names from a Mac's disk are composed, and others are left as they are", async () => {
  const builder = create();
  await addFolder(builder, temporaryFolder({ 'e\u0301/か\u3099': '', '\u1112\u1161\u11ab': '', '\u212b': '' }));
  expect([...builder.keys()]).toEqual(['é/が', '\u212b', '한']);
});
