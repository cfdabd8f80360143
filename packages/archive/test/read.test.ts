import { expectBytes, expectError, expectRejection, fromText, noise, readEntries, watched } from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import { mergeArchives } from '../src';
import { archiveOf, bytesOf, drain, open } from './toy';

const LARGE = noise(2_500_000);
const FILES = { 'a.txt': 'alpha', empty: '', large: LARGE };
const BYTES = bytesOf(FILES);
const never = () => new Promise(() => {});

describe('sources', () => {
  test.each([
    ['a view at an offset', () => Buffer.concat([Buffer.alloc(3), BYTES]).subarray(3)],
    ['an ArrayBuffer', () => new Uint8Array(BYTES).buffer],
    ['a File', () => new File([BYTES], 'toy')],
    ['a reader', () => watched(BYTES)],
    ['short reads', () => ({ size: BYTES.length, read: async (at, n) => BYTES.subarray(at, at + Math.ceil(n / 3)) })],
  ])('%s', async (_, source) => {
    const archive = await open(source());
    expect(archive.entries.map(({ path }) => path)).toEqual(Object.keys(FILES));
    expectBytes(await archive.read('large'), LARGE);
    expectBytes(await drain(archive.stream('large')), LARGE);
    expect(await archive.read('empty')).toHaveLength(0);
  });

  test.each([
    ['ends early', 'TRUNCATED', { size: BYTES.length, read: () => new Uint8Array(0) }],
    ['ignores the range', 'INVALID_ARGUMENT', { size: BYTES.length, read: () => BYTES }],
    ['returns text', 'INVALID_ARGUMENT', { size: BYTES.length, read: () => 'text' }],
    ['has no whole size', 'INVALID_ARGUMENT', { size: Number.NaN, read: never }],
    ['is a path', 'INVALID_ARGUMENT', 'file.toy'],
    ['is null', 'INVALID_ARGUMENT', null],
  ])('a source that %s is %s', (_, code, source) => expectRejection(open(source), code));

  test('a buffer that is transferred away is not read as zeros', async () => {
    const bytes = new Uint8Array(BYTES);
    const archive = await open(bytes);
    structuredClone(bytes, { transfer: [bytes.buffer] });
    await expectRejection(archive.read('a.txt'), 'TRUNCATED');
  });

  test('closing closes the reader once, and ends reading', async () => {
    const close = vi.fn();
    const archive = await open({ ...watched(BYTES), close });
    const stream = archive.stream('large');
    await archive.close();
    await archive.close();
    expect(close).toHaveBeenCalledTimes(1);
    await expectRejection(archive.read('a.txt'), 'INVALID_ARGUMENT');
    await expectRejection(stream.getReader().read(), 'INVALID_ARGUMENT');
  });
});

describe('entries', () => {
  test('a range is cut at the end of the entry, and may not start past it', async () => {
    const archive = await archiveOf(FILES);
    expectBytes(await archive.read('a.txt', { offset: 1, length: 3 }), fromText('lph'));
    expectBytes(await drain(archive.stream('a.txt', { offset: 3, length: 99 })), fromText('ha'));
    expect(await archive.read('a.txt', { offset: 5 })).toHaveLength(0);
    for (const range of [{ offset: 6 }, { offset: -1 }, { length: 1.5 }, { start: 0 }]) {
      await expectRejection(archive.read('a.txt', range), 'INVALID_ARGUMENT');
    }
  });

  test('a result and each chunk own their buffers', async () => {
    const archive = await archiveOf(FILES);
    const results = [await archive.read('a.txt')];
    for await (const chunk of archive.stream('large')) results.push(chunk);
    expect(results.length).toBeGreaterThan(2);
    for (const result of results) expect(result.buffer.byteLength).toBe(result.length);
  });

  test("a missing path, or another archive's entry, is NOT_FOUND", async () => {
    const [archive, other] = [await archiveOf(FILES), await archiveOf(FILES)];
    expect(archive.get('b.txt')).toBeUndefined();
    await expectRejection(archive.read('b.txt'), 'NOT_FOUND');
    await expectRejection(archive.read(other.entries[0]), 'NOT_FOUND');
    await expectRejection(archive.read(undefined), 'INVALID_ARGUMENT');
    expectError(() => archive.stream('b.txt'), 'NOT_FOUND');
  });

  test('a repeated path finds the first, and both can be read', async () => {
    const archive = await archiveOf([
      ['a', '1'],
      ['a', '2'],
    ]);
    expectBytes(await archive.read('a'), fromText('1'));
    expectBytes(await archive.read(archive.entries[1]), fromText('2'));
  });

  test('maxOutputSize bounds a read, and maxTableSize an opening', async () => {
    const archive = await archiveOf(FILES);
    await expectRejection(archive.read('a.txt', { maxOutputSize: 4 }), 'LIMIT');
    expect(await archive.read('a.txt', { maxOutputSize: 5 })).toHaveLength(5);
    await expectRejection(open(BYTES, { maxTableSize: 20 }), 'LIMIT');
  });

  test('an abort rejects with its reason, even while the source does not answer', async () => {
    const source = watched(BYTES);
    const archive = await open(source);
    source.read = never;
    for (const work of [(signal) => archive.read('large', { signal }), (signal) => open(source, { signal })]) {
      const controller = new AbortController();
      setTimeout(() => controller.abort('stop'));
      await expect(work(controller.signal)).rejects.toBe('stop');
    }
  });

  test('a stream can be cancelled while the source does not answer', async () => {
    const source = watched(BYTES);
    const archive = await open(source);
    source.read = vi.fn(never);
    const reader = archive.stream('large').getReader();
    const reading = reader.read();
    await vi.waitFor(() => expect(source.read).toHaveBeenCalled());
    await reader.cancel();
    expect((await reading).done).toBe(true);
  });
});

describe('mergeArchives', () => {
  test("an error has the first archive's format", async () => {
    const first = await archiveOf({});
    expect(expectError(() => mergeArchives([first, {}]), 'INVALID_ARGUMENT').format).toBe('toy');
  });

  test('a later archive overrides, and a path keeps its first place', async () => {
    const layers = [{ a: '1', b: '1', c: '1' }, { d: '2', a: '2', b: '2' }, { b: '3' }];
    const archives = await Promise.all(layers.map(archiveOf));
    const merged = mergeArchives(archives);
    expect(Object.entries(await readEntries(merged)).join(' ')).toBe('a,2 b,3 c,1 d,2');
    expect(merged.get('b')).toBe(archives[2].get('b'));
    await merged.close();
    for (const archive of archives) await expectRejection(archive.read('b'), 'INVALID_ARGUMENT');
  });

  test('a path repeated within one archive stays repeated until it is overridden', async () => {
    const twice = await archiveOf([
      ['a', '1'],
      ['a', '2'],
    ]);
    expect(mergeArchives([twice]).entries).toHaveLength(2);
    expect(mergeArchives([twice, await archiveOf({ a: '3' })]).entries).toHaveLength(1);
  });

  test('it takes one archive or more, of one format', async () => {
    const archive = await archiveOf({});
    for (const list of [[], archive, [archive, {}], [archive, { ...archive, format: 'other' }]]) {
      expectError(() => mergeArchives(list), 'INVALID_ARGUMENT');
    }
  });
});

describe('opening with onProgress', () => {
  const name = 'n'.repeat(1_500_000);
  const bytes = bytesOf({ [name]: 'a', b: 'b' });
  const totalBytes = bytes.length - 2;

  test('reports the tables a MiB at a time, then the entries', async () => {
    const onProgress = vi.fn();
    const archive = await open(bytes, { onProgress });
    expect(archive.entries.map(({ path }) => path)).toEqual([name, 'b']);
    expect(onProgress.mock.calls.map(([progress]) => progress.bytes)).toEqual([4, 4 + 2 ** 20, totalBytes, totalBytes]);
    expect(onProgress).toHaveBeenLastCalledWith({ bytes: totalBytes, totalBytes, files: 2, totalFiles: 2, path: '' });
  });

  test('can be aborted from it', async () => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort('enough'));
    await expect(open(bytes, { signal: controller.signal, onProgress })).rejects.toBe('enough');
    expect(onProgress).toHaveBeenCalledOnce();
  });
});
