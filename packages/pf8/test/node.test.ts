import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expectBytes, expectError, expectRejection, fixture, readFolder, temporaryFolder } from '@x/testkit';
import { expect, test } from 'vitest';
import * as portable from '../src/index';
import * as underNode from '../src/index-node';
import * as pf8 from '../src/node';

test('a patch chain is the base and its three-digit patches, in order, with gaps', () => {
  const names = [
    'Game.pfs.500',
    'Game.pfs.bak',
    'game.pfs.001',
    'GAME.PFS.010',
    'Game.pfs.001',
    'Game.pfs',
    'Game.pfs.1000',
    'Game.pfs.01',
    'root.pfs.000',
  ];
  expect(pf8.patchChain('Game.pfs', names)).toEqual(['Game.pfs', 'Game.pfs.001', 'GAME.PFS.010', 'Game.pfs.500']);
  expectError(() => pf8.patchChain('Game.pfs', 'Game.pfs'), 'INVALID_ARGUMENT');
});

test('the highest patch that has a path supplies it', async () => {
  const folder = temporaryFolder({
    'root.pfs': fixture('root.pfs'),
    'root.pfs.002': fixture('root.pfs.000'),
    'root.pfs.500': fixture('root.pfs.001'),
    'root.pfs.bak': 'not an archive',
  });
  const base = join(folder, 'root.pfs');
  expect((await pf8.findPatchChain(base)).map((file) => basename(file))).toEqual([
    'root.pfs',
    'root.pfs.002',
    'root.pfs.500',
  ]);
  const game = await pf8.openPatchChain(base);
  expect(game.entries.map(({ path, size }) => `${path} ${size}`)).toEqual([
    'script/a.ast 81',
    'script/b.ast 92',
    'system.ini 12',
    'image/new.png 50',
  ]);
  expectBytes(
    await game.read('script/b.ast'),
    await (await pf8.openArchive(fixture('root.pfs.001'))).read('script/b.ast'),
  );
  await game.close();
});

test('a bad patch is named, and a missing base is ENOENT', async () => {
  const folder = temporaryFolder({ 'root.pfs': fixture('root.pfs'), 'root.pfs.000': 'not an archive' });
  expect((await expectRejection(pf8.openPatchChain(join(folder, 'root.pfs')), 'BAD_MAGIC')).message).toContain(
    'root.pfs.000',
  );
  await expect(pf8.openPatchChain(join(folder, 'other.pfs'))).rejects.toMatchObject({ code: 'ENOENT' });
});

test("extracting and packing gives pfs-rs's bytes back", async () => {
  const folder = temporaryFolder();
  await pf8.extract(await pf8.openArchive(fixture('pf8-movies.pfs')), join(folder, 'out'));
  expect(Object.keys(readFolder(folder))).toHaveLength(5);
  await pf8.pack(join(folder, 'out'), join(folder, 'root.pfs'));
  expectBytes(readFileSync(join(folder, 'root.pfs')), fixture('pf8-movies.pfs'));
});

test('both main entry points export the same, and /node all of it', () => {
  expect(Object.keys(underNode).sort()).toEqual(Object.keys(portable).sort());
  expect(Object.keys(pf8)).toEqual(expect.arrayContaining(Object.keys(portable)));
});
