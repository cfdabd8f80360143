import { ByteReader, ByteWriter, viewOf } from '@x/bitio';
import { expectBytes, expectRejection, fromHex, fromText, readEntries, watched } from '@x/testkit';
import { type Edit, testEdits } from '@x/testkit/edit-suite';
import { describe, expect, test } from 'vitest';
import { type CreateOptions, createArchive, formats, openArchive, type RarcArchive } from '../src/index';

const zeros = (count: number) => '00'.repeat(count);
/** The root `r` with `a.txt`, holding `hi`. */
const SMALL = fromHex(
  `52415243000000e000000020000000a00000002000000020${zeros(8)}` +
    '0000000100000020000000030000004000000020000000800003010000000000' +
    `524f4f54000000050072000300000000${zeros(16)}0000297b11000007000000000000000200000000` +
    'ffff002e02000000000000000000001000000000ffff00b802000002ffffffff0000001000000000' +
    `${zeros(4)}2e002e2e007200612e74787400${zeros(19)}6869${zeros(30)}`,
);

function patched(bytes: Uint8Array, offset: number, value: number) {
  return new ByteWriter('big', bytes).seek(offset).u32(value).finish();
}

function build(files: Record<string, string>, options?: CreateOptions) {
  const builder = createArchive(options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

const edit = async (bytes: Uint8Array, files: Record<string, string>, options?: CreateOptions) =>
  build(files, { from: await openArchive(bytes), ...options });

async function attributeOf(name: string, bytes: Uint8Array) {
  return Object.fromEntries((await openArchive(bytes)).entries.map(({ path, attributes }) => [path, attributes[name]]));
}

const nested = (options?: CreateOptions) => build({ 'bck/walk': '1', top: '2', 'bck/in/run': '3' }, options);
const mixed = (options?: CreateOptions) =>
  createArchive(options)
    .set('disc', 'd', { preload: 'dvd' })
    .set('a/aux', 'a'.repeat(33), { preload: 'aram', id: 40 })
    .set('a/main', 'Yaz0')
    .bytes();
/** nextId, and the flag that says ids are indexes. */
const idFieldsOf = (bytes: Uint8Array) => [viewOf(bytes).getUint16(56), bytes[58]];

describe('writing from nothing', () => {
  test('gives the bytes of the plain rules', async () => {
    expectBytes(await build({ 'a.txt': 'hi' }, { rootName: 'r' }), SMALL);
  });

  test('little-endian reverses the signature, the tags and the word of flags', async () => {
    const bytes = await build({ 'a.txt': 'hi' }, { rootName: 'r', byteOrder: 'little' });
    expectBytes(bytes.subarray(0, 4), fromText('CRAR'));
    expectBytes(bytes.subarray(64, 68), fromText('TOOR'));
    expectBytes(bytes.subarray(100, 104), fromHex('07000011'));
    expectBytes(await edit(bytes, {}, { byteOrder: 'big' }), SMALL);
  });

  test('numbers files by index or in sequence, and tags folders', async () => {
    const [indexed, sequential] = [await nested(), await nested({ fileIds: 'sequential' })];
    expect(await attributeOf('id', indexed)).toEqual({ top: 0, 'bck/walk': 4, 'bck/in/run': 8 });
    expect(await attributeOf('id', sequential)).toEqual({ top: 0, 'bck/walk': 1, 'bck/in/run': 2 });
    expect([idFieldsOf(indexed), idFieldsOf(sequential)]).toEqual([
      [11, 1],
      [3, 0],
    ]);
    expectBytes(indexed.subarray(80, 84), fromText('BCK '));
    expect((await openArchive(sequential)).options).toEqual({
      rootName: 'archive',
      byteOrder: 'big',
      preload: 'mram',
      fileIds: 'sequential',
    });
  });

  test('puts main memory first, then auxiliary, then the disc, and flags compressed contents', async () => {
    const bytes = await mixed();
    const { entries } = await openArchive(bytes);
    expect(entries.map(({ offset }) => offset - (bytes.length - 128))).toEqual([96, 32, 0]);
    expectBytes(bytes.subarray(16, 32), fromHex('00000080000000200000004000000000'));
    expect(entries[2].attributes).toEqual({ id: 5, preload: 'mram', compression: 'yaz0' });
    expect(bytes[96 + 5 * 20 + 4]).toBe(0x95);
    expect(idFieldsOf(bytes)).toEqual([41, 0]);
  });

  test('a given id is not handed out again, and cannot be given twice', async () => {
    const builder = createArchive().set('a', '').set('b', '', { id: 0 });
    expect(await attributeOf('id', await builder.bytes())).toEqual({ a: 4, b: 0 });
    await expectRejection(builder.set('c', '', { id: 0 }).bytes(), 'INVALID_ARGUMENT');
  });

  test.each(['', '.', 'a/b', '😀'])('refuses the root name %j', async (rootName) => {
    await expectRejection((async () => createArchive({ rootName }))(), 'INVALID_ARGUMENT');
  });

  test('refuses more than 65,535 entries', async () => {
    const builder = createArchive();
    for (let i = 0; i < 21_845; i++) builder.makeFolder(`${i}`);
    await expectRejection(builder.bytes(), 'LIMIT');
  });
});

describe('reading', () => {
  test('reads only the tables', async () => {
    const source = watched(SMALL);
    await openArchive(source);
    expect(source.furthest).toBe(192);
  });

  test('believes no size in the header, and needs no dots', async () => {
    const odd = patched(patched(patched(SMALL, 4, 1), 20, 0xffffffff), 72, 1);
    expect(await readEntries(await openArchive(odd))).toEqual({ 'a.txt': 'hi' });
  });

  // In `nested`, the folders are at 64, 80 and 96, and the entries start at 128.
  test.each([
    ['another signature', 0, 0x52415244, 'BAD_MAGIC'],
    ['a second header inside the first', 8, 16, 'CORRUPT'],
    ['no folders', 32, 0, 'CORRUPT'],
    ['more entries than fit', 40, 0xffffffff, 'TRUNCATED'],
    ['entries past their table', 108, 9, 'CORRUPT'],
    ['entries in two folders', 108, 0, 'CORRUPT'],
    ['a folder that is not there', 128 + 20 + 8, 3, 'CORRUPT'],
    ['a cycle', 128 + 5 * 20 + 8, 0, 'CORRUPT'],
    ['a name outside the names', 128 + 4, 0x11000400, 'CORRUPT'],
    ['a file past the end', 128 + 8, 0xfffffff0, 'TRUNCATED'],
  ] as const)('refuses %s', async (_, offset, value, code) => {
    await expectRejection(openArchive(patched(await nested(), offset, value)), code);
  });

  test('every cut before the end of the last file is TRUNCATED', async () => {
    for (let size = 0; size < 194; size++) await expectRejection(openArchive(SMALL.slice(0, size)), 'TRUNCATED');
  });

  test('a text that starts with the signature is not taken for certain', () => {
    expect(formats[0].detect(SMALL, SMALL.length)).toBe('certain');
    expect(formats[0].detect(fromText('RARC is a format that holds files of games'), 42)).toBe('possible');
  });
});

describe('writing from an original', () => {
  test('a stale hash and an odd tag survive a replacement and an addition', async () => {
    const odd = patched(patched(SMALL, 96, 0x1234), 64, 0x61626364);
    const expected = odd.slice();
    expected.set(fromText('ho'), 192);
    expectBytes(await edit(odd, { 'a.txt': 'ho' }), expected);
    expectBytes((await edit(odd, { b: '' })).subarray(64, 68), fromText('abcd'));
    expectBytes((await edit(odd, { b: '' })).subarray(96, 100), fromHex('00001234'));
  });

  test('compression flags change only with the kind of content', async () => {
    const unflagged = await createArchive().set('a', 'Yaz0 old', { compression: 'none' }).bytes();
    expect(await attributeOf('compression', await edit(unflagged, { a: 'Yaz0 new' }))).toEqual({ a: 'none' });
    expect(await attributeOf('compression', await edit(unflagged, { a: 'Yay0' }))).toEqual({ a: 'yay0' });
    expect(await attributeOf('compression', await edit(await mixed(), { 'a/main': 'plain' }))).toMatchObject({
      'a/main': 'none',
    });
  });

  test('a new file gets its index as its id only while no old file moves', async () => {
    const appended = await edit(await nested(), { 'bck/in/new': '' });
    expect(await attributeOf('id', appended)).toMatchObject({ 'bck/in/run': 8, 'bck/in/new': 9 });
    expect(idFieldsOf(appended)).toEqual([12, 1]);
    const moved = await edit(await nested(), { new: '' });
    expect(await attributeOf('id', moved)).toEqual({ top: 0, new: 11, 'bck/walk': 4, 'bck/in/run': 8 });
    expect(idFieldsOf(moved)).toEqual([12, 0]);
    expect(await attributeOf('id', await edit(moved, {}, { fileIds: 'index' }))).toMatchObject({
      new: 1,
      'bck/walk': 5,
    });
  });

  test('when the ids above the highest have run out, a free one is taken', async () => {
    const full = await createArchive().set('a', '').set('b', '', { id: 0xfffe }).bytes();
    expect(await attributeOf('id', await edit(full, { c: '' }))).toEqual({ a: 0, b: 0xfffe, c: 1 });
  });

  test('a new file gets the preload that the old ones share, and the option moves them all', async () => {
    expect((await openArchive(await edit(await nested({ preload: 'aram' }), { new: '' }))).options.preload).toBe(
      'aram',
    );
    expect(await attributeOf('preload', await edit(await mixed(), { new: '' }))).toMatchObject({
      new: 'mram',
      disc: 'dvd',
    });
    expectBytes(await edit(await nested(), {}, { preload: 'aram' }), await nested({ preload: 'aram' }));
  });

  test('an empty file that gets content moves into its own part', async () => {
    const original = await createArchive().set('main', 'm').set('aux', '', { preload: 'aram' }).bytes();
    const after = await edit(patched(original, 96 + 20 + 8, 0), { aux: 'a' });
    expectBytes(after, await createArchive().set('main', 'm').set('aux', 'a', { preload: 'aram' }).bytes());
  });

  test('lowercaseNames leaves the old names as they are', async () => {
    const after = await edit(
      await build({ 'Info/A': '' }),
      { 'Info/A': 'a', 'Info/B': 'b', 'New/C': 'c' },
      { lowercaseNames: true },
    );
    expect(await readEntries(await openArchive(after))).toEqual({ 'Info/A': 'a', 'Info/b': 'b', 'new/c': 'c' });
  });

  test('warns of first capitals, moved files and new ids, and of nothing else', async () => {
    const warnings: string[] = [];
    const onWarning = (message: string) => void warnings.push(message);
    await edit(await build({ Old: '' }, { onWarning }), { New: '' }, { onWarning });
    await edit(await nested({ fileIds: 'sequential' }), { new: '' }, { onWarning });
    expect(warnings).toEqual([]);
    await edit(SMALL, { 'B.txt': '' }, { onWarning });
    await edit(await nested(), { new: '' }, { onWarning });
    await edit(await nested(), {}, { fileIds: 'sequential', onWarning });
    const starts = ['capitals in "B.txt"', '"bck/walk" and 1 more moved', 'new ids for "bck/walk"'];
    expect(warnings).toEqual(starts.map((start) => expect.stringContaining(start)));
  });

  /** What a game goes by, and our reader does not look at. */
  function check({ before, after, bytes, written }: Edit<RarcArchive>) {
    const { rootName, byteOrder } = before.options;
    expect(after.options).toMatchObject({ rootName, byteOrder });
    const uint = (offset: number, size = 4) => new ByteReader('test', bytes, offset, byteOrder).uint(size);
    const dataStart = 32 + uint(12);
    expect([uint(4), dataStart + uint(16)]).toEqual([bytes.length, bytes.length]);
    const [aram, dvd] = [dataStart + uint(20), dataStart + uint(20) + uint(24)];
    for (const { path, offset, end, size, attributes } of after.entries) {
      const old = before.get(path)?.attributes;
      if (old) expect(attributes).toMatchObject(written.has(path) ? { id: old.id, preload: old.preload } : old);
      expect(attributes.id).toBeLessThan(uint(56, 2));
      if (!size) continue;
      expect(offset % 32).toBe(0);
      for (const at of [offset, end - 1])
        expect(at < aram ? 'mram' : at < dvd ? 'aram' : 'dvd').toBe(attributes.preload);
    }
    expect(new Set(after.entries.map(({ attributes }) => attributes.id)).size).toBe(after.entries.length);
    const entryAt = (index: number) => 32 + uint(44) + 20 * index;
    const parents = [0xffffffff];
    for (let folder = 0; folder < uint(32); folder++) {
      const first = uint(64 + 16 * folder + 12);
      const dot = first + uint(64 + 16 * folder + 10, 2) - 2;
      expect([uint(entryAt(dot) + 8), uint(entryAt(dot + 1) + 8)]).toEqual([folder, parents[folder]]);
      for (let index = first; index < dot; index++) {
        if (uint(entryAt(index) + 4) & 0x02000000) parents[uint(entryAt(index) + 8)] = folder;
        else if (bytes[58]) expect(uint(entryAt(index), 2)).toBe(index);
      }
    }
  }
  const format = { holdsFolders: true, openArchive, createArchive, check };
  testEdits('a plain archive', () => SMALL, format);
  testEdits('an archive of three parts', mixed, format);
  testEdits('a little-endian archive', () => nested({ byteOrder: 'little', fileIds: 'sequential' }), format);
});
