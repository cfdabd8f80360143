import { insideOf } from '@x/archive/builder';
import { ByteReader, ByteWriter, viewOf } from '@x/bitio';
import { expectBytes, expectRejection, fromHex, fromText, readEntries, watched } from '@x/testkit';
import { type Edit, testEdits } from '@x/testkit/edit-suite';
import { describe, expect, test } from 'vitest';
import {
  type ArchiveBuilder,
  type CreateOptions,
  createArchive,
  formats,
  openArchive,
  type SarcArchive,
} from '../src/index';

/** `d/a.txt`, holding `hi`. */
const SMALL = fromHex(
  '534152431400fffe420000004000000000010000534641540c00010065000000' +
    '06f3dfd000000001000000000200000053464e5408000000642f612e747874006869',
);

type Files = Record<string, string | Uint8Array>;

function builderOf(files: Files, options?: CreateOptions) {
  const builder = createArchive(options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder;
}

const build = (files: Files, options?: CreateOptions) => builderOf(files, options).bytes();
const edit = async (bytes: Uint8Array, files: Files, options?: CreateOptions) =>
  build(files, { from: await openArchive(bytes), ...options });
const reported = async (builder: ArchiveBuilder) => (await insideOf(builder).plan({})).alignment;

function patched(bytes: Uint8Array, offset: number, value: number) {
  return new ByteWriter('little', bytes).seek(offset).u32(value).finish();
}

/** Each entry's hash, and its number among those with that hash. */
function keysOf(bytes: Uint8Array) {
  const table = new ByteReader('test', bytes, 26, bytes[6] === 0xfe ? 'big' : 'little');
  return Array.from({ length: table.u16() }, (_, i) => {
    table.at = 32 + 16 * i;
    return [table.u32(), table.u32() >>> 24];
  });
}

const binary = (shift: number, size = 48) =>
  new ByteWriter('little').seek(12).u16(0xfeff).u8(shift).seek(28).u32(size).fill(16).finish();
const image = (magic: string, alignment: number) =>
  new ByteWriter('big').fill(1).text(magic).seek(33).u16(alignment).fill(6).finish();

describe('writing from nothing', () => {
  test('gives the bytes of the plain rules', async () => {
    expectBytes(await build({ 'd\\a.txt': 'hi' }), SMALL);
  });

  test('the sign of the hash follows the byte order, and shows on opening', async () => {
    const [little, big] = [await build({ 表: '' }), await build({ 表: '' }, { byteOrder: 'big' })];
    expect([keysOf(little), keysOf(big)]).toEqual([[[0xfffc1dd5, 1]], [[0x00245cd5, 1]]]);
    expectBytes(await edit(little, {}, { byteOrder: 'big', alignment: 4 }), big);
    const unsigned = await build({ 表: '' }, { signedHash: false });
    expect((await openArchive(unsigned)).options.signedHash).toBe(false);
    expect(keysOf(await edit(unsigned, { 表表: '' }))).toEqual(
      keysOf(await build({ 表: '', 表表: '' }, { byteOrder: 'big' })),
    );
  });

  test('numbers paths with one hash, up to 255, and refuses a nameless one among them', async () => {
    const colliding = { 'nmzrbat.bin': '1', 'wayowyb.bin': '2' };
    expect(keysOf(await build(colliding))).toEqual([
      [0x6241e021, 1],
      [0x6241e021, 2],
    ]);
    await expectRejection(build(colliding, { storeNames: false }), 'INVALID_PATH');
    await expectRejection(build({ 'nmzrbat.bin': '', hash_0x6241e021: '' }), 'INVALID_PATH');
    const many = Object.fromEntries(Array.from({ length: 256 }, (_, i) => [`${i}x`, '']));
    await expectRejection(build(many, { hashMultiplier: 0 }), 'LIMIT');
  });

  test('refuses a path that is a file and a folder, too many entries, and a bad alignment', async () => {
    await expectRejection(build({ a: '', 'a/b': '' }), 'INVALID_PATH');
    await expectRejection(build(Object.fromEntries(Array.from({ length: 16_384 }, (_, i) => [i, '']))), 'LIMIT');
    await expectRejection((async () => createArchive().set('a', '', { alignment: 12 }))(), 'INVALID_ARGUMENT');
  });

  test.each([
    ['a.bin', 'plain', 'little', 4, 4],
    ['a.bin', binary(12), 'little', 4096, 4096],
    ['a.bin', binary(17), 'little', 4, 4],
    ['a.bin', binary(12, 47), 'little', 4, 4],
    ['a.bin', image('FLIM', 2048), 'big', 2048, 2048],
    ['a.bin', image('FLIM', 2049), 'big', 4, 4],
    ['a.bin', image('FLIM', 2048), 'little', 4, 128],
    ['a.bin', image('CLIM', 0), 'little', 4, 128],
    ['a.bffnt', '', 'big', 8192, 8192],
    ['a.bffnt', '', 'little', 4096, 4096],
    ['a.gtx', '', 'big', 8192, 8192],
    ['a.baglenvset', '', 'big', 8, 8],
    ['a.bin', 'SARC', 'big', 4, 8192],
    ['a.bin', 'MsgStdBn', 'big', 4, 128],
  ] as const)('aligns %s (%#) by the rules', async (path, content, byteOrder, botw, safe) => {
    const needs = (['none', 'botw', undefined] as const).map((alignmentRules) =>
      reported(builderOf({ [path]: content }, { byteOrder, alignmentRules })),
    );
    expect(await Promise.all(needs)).toEqual([4, botw, safe]);
    expect((await openArchive(await build({ [path]: content }, { byteOrder }))).entries[0].offset % safe).toBe(0);
  });
});

describe('reading', () => {
  test('reads only the tables', async () => {
    const source = watched(SMALL);
    await openArchive(source);
    expect(source.furthest).toBe(64);
  });

  test.each([
    ['another signature', 0, 0, 'BAD_MAGIC'],
    ['no byte order mark', 4, 20, 'CORRUPT'],
    ['data inside the table', 12, 55, 'CORRUPT'],
    ['data past the end', 12, 67, 'TRUNCATED'],
    ['another version', 16, 0x200, 'UNSUPPORTED'],
    ['no SFAT', 20, 0, 'CORRUPT'],
    ['more entries than fit', 24, 0xffff000c, 'TRUNCATED'],
    ['a name outside the names', 36, 0x01000002, 'CORRUPT'],
    ['a file that ends before it starts', 40, 3, 'CORRUPT'],
    ['a file past the end', 44, 3, 'TRUNCATED'],
    ['no SFNT', 48, 0, 'CORRUPT'],
    ['a name with no end', 60, 0x61616161, 'CORRUPT'],
  ] as const)('refuses %s', async (_, offset, value, code) => {
    await expectRejection(openArchive(patched(SMALL, offset, value)), code);
  });

  test('every cut is TRUNCATED', async () => {
    for (let size = 0; size < SMALL.length; size++)
      await expectRejection(openArchive(SMALL.slice(0, size)), 'TRUNCATED');
  });

  test('a text that starts with the signature is not taken for certain', () => {
    expect([formats[0].detect(SMALL), formats[0].detect(fromText('SARCASM!'))]).toEqual(['certain', 'possible']);
  });
});

describe('entries without a name', () => {
  const nameless = (options?: CreateOptions) => build({ 'd/a.txt': 'hi' }, { storeNames: false, ...options });

  test('are listed by hash or by a path in `names`, and found by either', async () => {
    const archive = await openArchive(await nameless());
    expect(await readEntries(archive)).toEqual({ 'hash_0xd0dff306.bin': 'hi' });
    expect([archive.get('d/a.txt'), archive.get('hash_0xD0DFF306.txt')]).toEqual([
      archive.entries[0],
      archive.entries[0],
    ]);
    expect(archive.get('d/b.txt')).toBeUndefined();
    expect(await readEntries(await openArchive(await nameless(), { names: ['x', 'd/a.txt'] }))).toEqual({
      'd/a.txt': 'hi',
    });
    expectBytes(await build({ hash_0xd0dff306: 'hi' }), await nameless());
  });

  test('are replaced by their real path, and new entries beside them have no name either', async () => {
    const after = await edit(await nameless(), { 'd/a.txt': 'ho', b: 'new' });
    expect(await readEntries(await openArchive(after))).toEqual({
      'hash_0xd0dff306.bin': 'ho',
      'hash_0x00000062.bin': 'new',
    });
  });

  test('get their names back from `names`, and cannot be hashed anew without', async () => {
    for (const leadingSlash of [false, true]) {
      const from = await openArchive(await nameless({ leadingSlash }), { names: ['d/a.txt'] });
      expect(keysOf(await build({}, { from, storeNames: true }))).toEqual(
        keysOf(await build({ 'd/a.txt': '' }, { leadingSlash })),
      );
    }
    const error = await expectRejection(edit(await nameless(), {}, { hashMultiplier: 31 }), 'INVALID_ARGUMENT');
    expect(error.option).toBe('names');
  });
});

describe('writing from an original', () => {
  /** `b` has an alignment that no rule knows of. */
  const demanding = (options?: CreateOptions) =>
    builderOf({ A: 'first', c: 'last' }, options).set('b', 'middle', { alignment: 2048 }).bytes();

  test('a leading slash is left out of paths, and put back', async () => {
    const original = await build({ a: '1' }, { leadingSlash: true });
    expect((await openArchive(original)).get('/a')?.path).toBe('a');
    expect(keysOf(await edit(original, { b: '2' }))).toEqual([
      [47 * 101 + 97, 1],
      [47 * 101 + 98, 1],
    ]);
  });

  test('a wrong hash, and bytes after the declared size, are kept', async () => {
    const odd = new ByteWriter('little', patched(SMALL, 32, 7)).seek(SMALL.length).text('tail').finish();
    const expected = odd.slice();
    expected.set(fromText('ho'), 64);
    expectBytes(await edit(odd, { 'd/a.txt': 'ho' }), expected);
    expect(keysOf(await edit(odd, { b: '' }))[0]).toEqual([7, 1]);
  });

  test('a replaced file gets what its content states, and the plan reports only that', async () => {
    const from = await openArchive(await demanding());
    expect(await reported(builderOf({ A: 'FRES' }, { from }))).toBe(4);
    expect(await reported(builderOf({ new: 'BY' }, { from }))).toBe(128);
    const builder = builderOf({ c: binary(9) }, { from });
    expect(await reported(builder)).toBe(512);
    expect((await openArchive(await builder.bytes())).get('c')?.offset).toBe(4096 + 512);
  });

  test('a new file gets the alignment that all the old ones have, and a higher option moves them', async () => {
    const after = await openArchive(await edit(await build({ a: '1', b: '2' }, { alignment: 256 }), { c: '3' }));
    expect(after.entries.map(({ offset }) => offset % 256)).toEqual([0, 0, 0]);
    expect(
      (await openArchive(await edit(await demanding(), {}, { alignment: 64 }))).get('c')?.attributes.alignment,
    ).toBe(64);
  });

  test('warns when an archive of Breath of the Wild grows or the byte order changes, and of nothing else', async () => {
    const warnings: string[] = [];
    const onWarning = (message: string) => void warnings.push(message);
    const actor = await build({ 'Actor/a.bxml': 'AAMP' }, { onWarning });
    await edit(actor, { 'Actor/a.bxml': 'same' }, { onWarning });
    await edit(SMALL, { 'd/a.txt': 'longer' }, { onWarning });
    expect(warnings).toEqual([]);
    await edit(actor, { 'Actor/a.bxml': 'longer' }, { onWarning });
    await edit(SMALL, {}, { byteOrder: 'big', onWarning });
    expect(warnings).toEqual([expect.stringContaining('RSTB'), expect.stringContaining('not converted')]);
  });

  function check({ before, after, bytes }: Edit<SarcArchive>) {
    const { byteOrder, hashMultiplier, leadingSlash } = before.options;
    expect(after.options).toMatchObject({ byteOrder, hashMultiplier });
    expect(viewOf(bytes).getUint32(8, byteOrder === 'little')).toBe(bytes.length);
    const hashOf = (path: string) =>
      fromText(leadingSlash ? `/${path}` : path).reduce((hash, byte) => (hash * hashMultiplier + byte) % 2 ** 32, 0);
    const hashes = after.entries.map(({ path }) => hashOf(path)).sort((a, b) => a - b);
    expect(keysOf(bytes).map(([hash]) => hash)).toEqual(hashes);
    for (const { path, offset } of after.entries)
      expect(offset % Number(before.get(path)?.attributes.alignment ?? 4)).toBe(0);
  }
  const format = { holdsFolders: false, openArchive, createArchive, check };
  testEdits('a plain archive', () => SMALL, format);
  testEdits(
    'an archive of the Wii U',
    () => demanding({ byteOrder: 'big', leadingSlash: true, hashMultiplier: 31 }),
    format,
  );
});
