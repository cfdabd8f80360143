import fs from 'node:fs';
import { join } from 'node:path';
import { expectBytes, expectRejection, noise, readFolder, temporaryFolder } from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import { extract, withSource } from '../src/node';
import { intercept, limitWrites, trackDescriptors } from './faults';
import { archiveOf, bytesOf, open } from './toy';

const isWindows = process.platform === 'win32';

test('writes the entries that pass the filter, making folders', async () => {
  const folder = join(temporaryFolder(), 'new/out');
  const large = noise(3_500_000);
  const archive = await archiveOf({ 'a/b/c.txt': 'c', 'a/empty': '', skip: 's', large });
  const reports = [];
  const written = await extract(archive, folder, {
    filter: ({ path }) => path !== 'skip',
    onProgress: (report) => reports.push(report),
  });
  expect(written.map(({ file }) => file)).toEqual(['a/b/c.txt', 'a/empty', 'large'].map((path) => join(folder, path)));
  expectBytes(fs.readFileSync(join(folder, 'large')), large);
  fs.rmSync(join(folder, 'large'));
  expect(readFolder(folder)).toEqual({ 'a/b/c.txt': 'c', 'a/empty': '' });
  expect(reports.at(-1)).toEqual({ bytes: 3_500_001, totalBytes: 3_500_001, files: 3, totalFiles: 3, path: 'large' });
});

describe('unsafe names', () => {
  test.each([
    ['../up', '__/up'],
    ['a/../../up', 'a/__/__/up'],
    ['..\\up', '.._up'],
    ['.. /up', '.._/up'],
    ['/root', 'root'],
    ['//server/share/a', 'server/share/a'],
    ['C:/1.TXT', 'C_/1.TXT'],
    ['a.txt:stream', 'a.txt_stream'],
    ['a\0b', 'a_b'],
    ['NUL', '_NUL'],
    ['a/com1.txt', 'a/_com1.txt'],
    ['aux .tar.gz/b', '_aux .tar.gz/b'],
    ['CONOUT$', '_CONOUT$'],
    ['dot.', 'dot_'],
    ['./a//b/', 'a/b'],
    ['', '_'],
    ['n'.repeat(300), 'n'.repeat(255)],
  ])('%j is refused, or renamed to %j', async (path, renamed) => {
    const outer = temporaryFolder();
    const archive = await archiveOf([
      ['first', '1'],
      [path, 'x'],
    ]);
    await expectRejection(extract(archive, join(outer, 'out')), 'INVALID_PATH');
    expect(fs.readdirSync(outer)).toEqual([]);
    await extract(archive, join(outer, 'out'), { unsafePaths: 'rename' });
    expect(readFolder(outer)).toEqual({ 'out/first': '1', [`out/${renamed}`]: 'x' });
  });

  test('names that only look unsafe are kept', async () => {
    const files = { 'console.txt': '', 'a..b': '', '..a': '', com10: '', '表示/ソ.png': '' };
    const folder = temporaryFolder();
    await extract(await archiveOf(files), folder);
    expect(readFolder(folder)).toEqual(files);
  });

  test('names that need a flood of folders are LIMIT', async () => {
    const deep = Array.from({ length: 8 }, (_, i) => [`${i}${'/a'.repeat(2000)}`, '']);
    await expectRejection(extract(await archiveOf(deep), temporaryFolder()), 'LIMIT');
  });
});

describe.skipIf(isWindows)('links in the target', () => {
  test.each([
    ['link/secret', '../outside'],
    ['link/new/file', '../outside'],
    ['link', '../outside/secret'],
    ['link', '../outside/absent'],
  ])('%s is not written through a link to %s', async (path, destination) => {
    const outer = temporaryFolder({ 'outside/secret': 'old', 'out/keep': '' });
    fs.symlinkSync(destination, join(outer, 'out/link'));
    await expectRejection(
      extract(await archiveOf({ [path]: 'new' }), join(outer, 'out'), { overwrite: true }),
      'INVALID_PATH',
    );
    expect(readFolder(outer)).toEqual({ 'outside/secret': 'old', 'out/keep': '' });
  });

  test('the folder itself may be a link', async () => {
    const outer = temporaryFolder({ 'real/keep': '' });
    fs.symlinkSync('real', join(outer, 'link'));
    await extract(await archiveOf({ a: '1' }), join(outer, 'link'));
    expect(readFolder(outer)).toEqual({ 'real/keep': '', 'real/a': '1' });
  });

  test('hard links are replaced, each on its own', async () => {
    const outer = temporaryFolder({ secret: 'old', 'out/keep': '' });
    for (const name of ['a', 'b']) fs.linkSync(join(outer, 'secret'), join(outer, 'out', name));
    await extract(await archiveOf({ a: '1', b: '2' }), join(outer, 'out'), { overwrite: true });
    expect(readFolder(outer)).toEqual({ secret: 'old', 'out/keep': '', 'out/a': '1', 'out/b': '2' });
  });
});

describe('collisions', () => {
  test.each([
    ['a', 'a/b'],
    ['a/b/c', 'a/b'],
  ])('%j and %j are reported before anything is written', async (first, second) => {
    const folder = temporaryFolder();
    const archive = await archiveOf([
      [first, '1'],
      [second, '2'],
    ]);
    const { message } = await expectRejection(
      extract(archive, folder, { overwrite: true, unsafePaths: 'rename' }),
      'INVALID_PATH',
    );
    expect(message).toContain(`"${second}" and "${first}"`);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test('of a repeated path the first is written, or with "rename" all are', async () => {
    const archive = await archiveOf([
      ['d/a.txt', '1'],
      ['d/a.txt', '2'],
      ['d/a~2.txt', '3'],
    ]);
    const [folder, onWarning] = [temporaryFolder(), vi.fn()];
    await extract(archive, join(folder, 'first'), { onWarning });
    expect(readFolder(join(folder, 'first'))).toEqual({ 'd/a.txt': '1', 'd/a~2.txt': '3' });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('"d/a.txt" is left out')]]);
    await extract(archive, join(folder, 'all'), { unsafePaths: 'rename' });
    expect(readFolder(join(folder, 'all'))).toEqual({ 'd/a.txt': '1', 'd/a~3.txt': '2', 'd/a~2.txt': '3' });
  });

  test.each([
    [{}, 'refuse', { 'bg.txt': '1' }],
    [{}, 'rename', { 'bg.txt': '1', 'bg~2.txt': '2' }],
    [{ 'bg.txt': 'old' }, 'refuse', { 'bg.txt': '1' }],
    [{ 'bg.txt': 'old' }, 'rename', { 'bg.txt': '1', 'bg~2.txt': '2' }],
  ])(
    'on a drive that ignores case and holds %j, bg.txt and BG.txt with %s give %j',
    async (before, unsafePaths, after) => {
      const [folder, onWarning] = [temporaryFolder(before), vi.fn()];
      foldCase(folder);
      await extract(await archiveOf({ 'bg.txt': '1', 'BG.txt': '2' }), folder, {
        overwrite: true,
        unsafePaths,
        onWarning,
      });
      expect(readFolder(folder)).toEqual(after);
      expect(onWarning).toHaveBeenCalledTimes(unsafePaths === 'refuse' ? 1 : 0);
    },
  );

  function foldCase(folder) {
    const fold = (path) =>
      typeof path === 'string' && path.startsWith(folder) ? folder + path.slice(folder.length).toLowerCase() : path;
    for (const name of ['openSync', 'lstatSync', 'mkdirSync'])
      intercept(name, (call, path, ...rest) => call(fold(path), ...rest));
  }

  test.each([[{}, 'BG.txt/a', { 'bg.txt': '1' }]])(
    'on a drive that ignores case and holds %j, bg.txt is not lost to %s',
    async (before, second, after) => {
      const folder = temporaryFolder(before);
      foldCase(folder);
      const archive = await archiveOf({ 'bg.txt': '1', [second]: '2' });
      const { message } = await expectRejection(extract(archive, folder, { overwrite: true }), 'INVALID_PATH');
      expect(message).toContain(`"${second}" and "bg.txt"`);
      expect(readFolder(folder)).toEqual(after);
    },
  );

  test('on a drive that ignores case, folders that differ only in case are one', async () => {
    const folder = temporaryFolder();
    foldCase(folder);
    await extract(await archiveOf({ 'bg/a': '1', 'BG/b': '2' }), folder);
    expect(readFolder(folder)).toEqual({ 'bg/a': '1', 'bg/b': '2' });
  });
});

describe('existing files', () => {
  test('are overwritten only when asked', async () => {
    const folder = temporaryFolder({ 'd/b': 'old' });
    const archive = await archiveOf({ a: '1', 'd/b': '2' });
    await expect(extract(archive, folder)).rejects.toMatchObject({ code: 'EEXIST', path: join(folder, 'd/b') });
    expect(readFolder(folder)).toEqual({ 'd/b': 'old' });
    await extract(archive, folder, { overwrite: true });
    expect(readFolder(folder)).toEqual({ a: '1', 'd/b': '2' });
  });

  test.each(['d', 'd/b/c'])('a file and a folder never replace each other: %s', async (path) => {
    const folder = temporaryFolder({ 'd/b': 'old' });
    await expectRejection(extract(await archiveOf({ [path]: '1' }), folder, { overwrite: true }), 'INVALID_PATH');
    expect(readFolder(folder)).toEqual({ 'd/b': 'old' });
  });

  test('an entry may replace the archive that it comes from', async () => {
    const folder = temporaryFolder({ self: bytesOf({ self: '1', next: '2' }) });
    const archive = await withSource('toy', join(folder, 'self'), open);
    await extract(archive, folder, { overwrite: true });
    await archive.close();
    expect(readFolder(folder)).toEqual({ self: '1', next: '2' });
  });
});

describe.each([
  ['new', {}],
  ['replaced', { large: 'old' }],
])('a %s file is never left half-written', (_, before) => {
  const files = { a: '1', large: new Uint8Array(4_000_000) };

  test('by a full disk', async () => {
    const folder = temporaryFolder(before);
    const descriptors = trackDescriptors();
    limitWrites({ room: 1_500_000 });
    await expect(extract(await archiveOf(files), folder, { overwrite: true })).rejects.toMatchObject({
      code: 'ENOSPC',
    });
    expect(descriptors.size).toBe(0);
    expect(readFolder(folder)).toEqual({ a: '1', ...before });
  });

  test('by an abort', async () => {
    const folder = temporaryFolder(before);
    const controller = new AbortController();
    const onProgress = ({ bytes }) => bytes > 2_500_000 && controller.abort('stop');
    await expect(
      extract(await archiveOf(files), folder, { overwrite: true, signal: controller.signal, onProgress }),
    ).rejects.toBe('stop');
    expect(readFolder(folder)).toEqual({ a: '1', ...before });
  });
});

test('maxOutputSize bounds the total, and bad arguments are named', async () => {
  const folder = temporaryFolder();
  const archive = await archiveOf({ a: '12', b: '34' });
  await expectRejection(extract(archive, folder, { maxOutputSize: 3 }), 'LIMIT');
  for (const args of [
    [{}, folder],
    [archive, ''],
    [archive, folder, { force: true }],
  ]) {
    await expectRejection(extract(...args), 'INVALID_ARGUMENT');
  }
  expect(fs.readdirSync(folder)).toEqual([]);
});
