import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expectBytes, expectRejection, noise, readEntries, readFolder, temporaryFolder } from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import { addFile, addFolder, packInto, withSource, writeArchive } from '../src/node';
import { intercept, limitWrites, trackDescriptors } from './faults';
import { bytesOf, create, drain, open } from './toy';

const isWindows = process.platform === 'win32';
const openFile = (source) => withSource('toy', source, open);

describe('opening files', () => {
  test('a path, a URL and a handle open; only the handle stays open', async () => {
    const file = join(temporaryFolder({ toy: bytesOf({ a: '1' }) }), 'toy');
    const handle = await fs.promises.open(file);
    const descriptors = trackDescriptors();
    for (const source of [file, pathToFileURL(file), handle]) {
      const archive = await openFile(source);
      expect(await readEntries(archive)).toEqual({ a: '1' });
      await archive.close();
    }
    expect(descriptors.size).toBe(0);
    const archive = await openFile(handle);
    await handle.close();
    await expectRejection(archive.read('a'), 'INVALID_ARGUMENT');
  });

  test('a failed opening closes the file', async () => {
    const folder = temporaryFolder({ short: 'ab' });
    const descriptors = trackDescriptors();
    await expectRejection(openFile(join(folder, 'short')), 'TRUNCATED');
    await expectRejection(openFile(folder), 'INVALID_ARGUMENT');
    await expect(openFile(join(folder, 'absent'))).rejects.toMatchObject({ code: 'ENOENT' });
    expect(descriptors.size).toBe(0);
  });

  test('an archive that is cut after opening is TRUNCATED', async () => {
    const file = join(temporaryFolder({ toy: bytesOf({ a: '123' }) }), 'toy');
    const archive = await openFile(file);
    fs.truncateSync(file, archive.get('a').end - 1);
    await expectRejection(archive.read('a'), 'TRUNCATED');
    await archive.close();
  });
});

describe('adding', () => {
  test('a folder goes in component by component, by UTF-8 bytes, with a prefix and a filter', async () => {
    const sorted = ['Z', 'bg/a', 'bg.txt', 'bg2/a', 'ﾊ', '🎮'];
    const folder = temporaryFolder(Object.fromEntries([...sorted, 'x.bak'].reverse().map((path) => [path, ''])));
    const builder = create();
    await addFolder(builder, folder, { prefix: 'data', filter: (path) => path !== 'data/x.bak' });
    expect([...builder.keys()]).toEqual(sorted.map((path) => `data/${path}`));
    expect(builder.get('data/Z').file).toBe(join(folder, 'Z'));
  });

  test('a file is read as it is when the archive is written', async () => {
    const file = join(temporaryFolder({ a: 'old' }), 'a');
    const builder = create();
    await addFile(builder, file);
    await addFile(builder, file, 'b');
    fs.writeFileSync(file, 'newer');
    expectBytes(await builder.bytes(), bytesOf({ a: 'newer', b: 'newer' }));
  });

  test('a missing file or a folder is refused when added', async () => {
    const folder = temporaryFolder();
    await expect(addFile(create(), join(folder, 'absent'))).rejects.toMatchObject({ code: 'ENOENT' });
    await expectRejection(addFile(create(), folder), 'INVALID_ARGUMENT');
    await expectRejection(addFolder(new Map(), folder), 'INVALID_ARGUMENT');
  });

  test.skipIf(isWindows)('links are followed, but not round in a circle or to a device', async () => {
    const folder = temporaryFolder({ 'd/a': '1' });
    fs.symlinkSync('d', join(folder, 'e'));
    fs.symlinkSync('d/a', join(folder, 'f'));
    const builder = create();
    await addFolder(builder, folder);
    expectBytes(await builder.bytes(), bytesOf({ 'd/a': '1', 'e/a': '1', f: '1' }));
    fs.symlinkSync('/dev/null', join(folder, 'g'));
    await expectRejection(addFolder(create(), folder), 'INVALID_ARGUMENT');
    fs.symlinkSync('..', join(folder, 'd/up'));
    await expectRejection(addFolder(create(), folder), 'INVALID_PATH');
  });

  test.skipIf(isWindows)('a backslash in a file name is refused', () =>
    expectRejection(addFolder(create(), temporaryFolder({ 'a\\b': '' })), 'INVALID_PATH'),
  );
});

describe('writing', () => {
  test('over the archive being read is safe', async () => {
    const large = noise(3_500_000);
    const folder = temporaryFolder({ toy: bytesOf({ a: '1', large }) });
    const archive = await openFile(join(folder, 'toy'));
    await writeArchive(create(archive).set('a', 'longer'), join(folder, 'toy'), { overwrite: true });
    expectBytes(await archive.read('large'), large);
    await archive.close();
    expectBytes(fs.readFileSync(join(folder, 'toy')), bytesOf({ a: 'longer', large }));
    expect(fs.readdirSync(folder)).toEqual(['toy']);
  });

  test('an archive inside its own folder is not packed into itself', async () => {
    const folder = temporaryFolder({ a: '1', 'd/out': '2', out: 'old' });
    await packInto(create(), folder, join(folder, 'out'), { overwrite: true });
    expectBytes(fs.readFileSync(join(folder, 'out')), bytesOf({ a: '1', 'd/out': '2' }));
  });

  test('an existing file is replaced only when asked', async () => {
    const folder = temporaryFolder({ out: 'old' });
    await expect(packInto(create(), folder, join(folder, 'out'))).rejects.toMatchObject({ code: 'EEXIST' });
    await expect(writeArchive(create(), join(folder, 'out'))).rejects.toMatchObject({ code: 'EEXIST' });
    expect(readFolder(folder)).toEqual({ out: 'old' });
  });

  test('short reads and short writes lose nothing', async () => {
    const large = noise(2_500_000);
    const folder = temporaryFolder({ 'in/large': large });
    limitWrites({ step: 70_001 });
    const reads = intercept('readSync', (read, fd, target, offset, length, at) =>
      read(fd, target, offset, Math.min(length, 50_001), at),
    );
    await packInto(create(), join(folder, 'in'), join(folder, 'out'));
    reads.mockRestore();
    expectBytes(fs.readFileSync(join(folder, 'out')), bytesOf({ large }));
  });

  test("a builder and a file source fit another package's copy of this code", async () => {
    const file = join(temporaryFolder(), 'toy');
    vi.resetModules();
    const other = await import('../src/node');
    await other.writeArchive(create().set('a', '1'), file);
    const archive = await other.withSource('toy', file, open);
    expect(await readEntries(archive)).toEqual({ a: '1' });
    await archive.close();
  });
});

describe('a failure leaves the old file whole, and nothing else', () => {
  async function expectNoTrace(attempt) {
    const input = temporaryFolder({ a: new Uint8Array(4_000_000), b: 'bb', c: '' });
    const output = temporaryFolder({ toy: 'old' });
    const descriptors = trackDescriptors();
    await attempt((options) => packInto(create(), input, join(output, 'toy'), { overwrite: true, ...options }), input);
    await vi.waitFor(() => expect(descriptors.size).toBe(0));
    expect(readFolder(output)).toEqual({ toy: 'old' });
  }

  test.each([0, 1_500_000, 4_000_010])('a disk that is full after %i bytes', (room) =>
    expectNoTrace((pack) => {
      limitWrites({ room });
      return expect(pack()).rejects.toMatchObject({ code: 'ENOSPC' });
    }),
  );

  test.each([0, 3])('an abort after %i files', (count) =>
    expectNoTrace((pack) => {
      const controller = new AbortController();
      const onProgress = ({ files }) => files === count && controller.abort('stop');
      return expect(pack({ signal: controller.signal, onProgress })).rejects.toBe('stop');
    }),
  );

  test('a callback that throws', () =>
    expectNoTrace((pack) => expect(pack({ onProgress: () => JSON.parse('') })).rejects.toBeInstanceOf(SyntaxError)));

  test.each([
    ['a', 4_000_001],
    ['a', 2_000_000],
    ['b', 1],
    ['b', 3],
    ['c', 1],
  ])('the file %s changing its size to %i', (name, size) =>
    expectNoTrace(async (pack, input) => {
      const error = await expectRejection(
        pack({ onProgress: () => fs.truncateSync(join(input, name), size) }),
        'CORRUPT',
      );
      expect(error.message).toMatch(new RegExp(`${name}" changed size .* found ${size}$`));
    }),
  );
});

test('a stream that is cancelled or fails closes the file being read', async () => {
  const file = join(temporaryFolder({ a: new Uint8Array(3_000_000) }), 'a');
  const builder = create();
  await addFile(builder, file);
  const descriptors = trackDescriptors();
  const reader = builder.stream().getReader();
  await reader.read();
  await reader.read();
  expect(descriptors.size).toBe(1);
  await reader.cancel();
  expect(descriptors.size).toBe(0);
  await expectRejection(drain(builder.stream({ onProgress: () => fs.truncateSync(file, 5) })), 'CORRUPT');
  expect(descriptors.size).toBe(0);
});

test('addFolder reports each file that it adds, and pack only the writing', async () => {
  const folder = temporaryFolder();
  for (const name of ['a', 'bb', 'skipped']) fs.writeFileSync(join(folder, name), name);
  const filter = (path) => path !== 'skipped';
  const onProgress = vi.fn();
  await addFolder(create(), folder, { filter, onProgress });
  expect(onProgress.mock.calls.flat()).toEqual([
    { bytes: 1, totalBytes: 1, files: 1, totalFiles: 1, path: 'a' },
    { bytes: 3, totalBytes: 3, files: 2, totalFiles: 2, path: 'bb' },
  ]);
  onProgress.mockClear();
  await packInto(create(), folder, join(folder, 'out'), { filter, onProgress });
  expect(onProgress.mock.calls.map(([{ totalBytes }]) => totalBytes)).toEqual([3, 3]);
});
