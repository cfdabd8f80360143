import { ByteWriter, viewOf } from '@x/bitio';
import { expectBytes, expectRejection, fromHex, fromText, noise, readEntries, unreadable, watched } from '@x/testkit';
import { type Edit, testEdits } from '@x/testkit/edit-suite';
import { describe, expect, test } from 'vitest';
import { type CreateOptions, createArchive, formats, openArchive, type U8Archive } from '../src/index';

const zeros = (count: number) => '00'.repeat(count);
/** `d/a.txt`, holding `hi`. */
const SMALL = fromHex(
  `55aa382d000000200000002d00000060${zeros(16)}010000000000000000000003010000010000000000000003` +
    `000000030000006000000002006400612e74787400${zeros(19)}6869`,
);

function patched(bytes: Uint8Array, offset: number, value: number) {
  return new ByteWriter('big', bytes).seek(offset).u32(value).finish();
}

function build(files: Record<string, string | Uint8Array>, options?: CreateOptions) {
  const builder = createArchive(options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

/** A table of `[name, isFolder, first field, second field]`, with the root's node in front. */
function handMade(nodes: [string, boolean, number, number][], size = 0) {
  const all: typeof nodes = [['', true, 0, nodes.length + 1], ...nodes];
  const names = all.map(([name]) => `${name}\0`);
  const file = new ByteWriter('big').text('U\xaa8-').u32(32);
  file.u32(12 * all.length + names.join('').length).fill(20);
  let nameOffset = 0;
  all.forEach(([, isFolder, first, second], i) => {
    file.u8(Number(isFolder)).uint(3, nameOffset).u32(first).u32(second);
    nameOffset += names[i].length;
  });
  file.text(names.join(''));
  return file.bytes(noise(Math.max(0, size - file.at))).finish();
}

/** Contents out of the table's order, one range shared, one unaligned, and noise between and after them. */
const scattered = () =>
  handMade(
    [
      ['first', false, 320, 10],
      ['a', true, 0, 5],
      ['twin', false, 192, 40],
      ['odd', false, 261, 7],
      ['other twin', false, 192, 40],
      ['stray', false, 0xffffffff, 0],
    ],
    340,
  );

const offsetsOf = ({ entries }: U8Archive) => Object.fromEntries(entries.map(({ path, offset }) => [path, offset]));
const edit = async (bytes: Uint8Array, files: Record<string, string | Uint8Array>, options?: CreateOptions) =>
  build(files, { from: await openArchive(bytes), ...options });

describe('writing from nothing', () => {
  test('gives the bytes of the plain rules', async () => {
    expectBytes(await build({ 'd\\a.txt': 'hi' }), SMALL);
  });

  test('keeps the order of first mention, and empty folders', async () => {
    const builder = createArchive().set('d/1', '').set('top', '').makeFolder('hollow/inner').set('e/1', '');
    const archive = await openArchive(await builder.set('d/2', '').bytes());
    expect(archive.entries.map(({ path }) => path)).toEqual(['d/1', 'd/2', 'top', 'e/1']);
    expect(archive.folders).toEqual(['d', 'hollow', 'hollow/inner', 'e']);
  });

  test('the options of an opened archive write it again', async () => {
    const options = {
      dotFolder: true,
      alignment: 128,
      reservedByte: 0xcc,
      padEnd: true,
      nameEncoding: 'utf-8',
    } as const;
    const bytes = await build({ 表: 'one', b: 'two' }, options);
    expect((await openArchive(bytes)).options).toEqual(options);
    expect(await readEntries(await openArchive(bytes))).toEqual({ 表: 'one', b: 'two' });
    expect(bytes.length).toBe(384);
  });

  test('names are Shift-JIS by default, where a second byte can be a backslash', async () => {
    const bytes = await build({ '表/a': '' });
    expectBytes(bytes.subarray(68, 72), fromHex('00955c00'));
    expect((await openArchive(bytes)).entries[0].path).toBe('表/a');
  });

  test.each(['', '/a', 'a//b', './a', 'a/..', 'a\0', '😀', 'x'.repeat(4097)])('refuses the path %#', async (path) => {
    await expectRejection((async () => createArchive().set(path, ''))(), 'INVALID_PATH');
  });

  test('refuses a path that is a file and a folder, a bad alignment, and 4 GiB', async () => {
    await expectRejection(build({ a: '', 'a/b': '' }), 'INVALID_PATH');
    await expectRejection(edit(SMALL, { d: '' }), 'INVALID_PATH');
    await expectRejection((async () => createArchive({ alignment: 48 }))(), 'INVALID_ARGUMENT');
    await expectRejection(
      createArchive()
        .set('a', unreadable(2 ** 32 - 64))
        .stream()
        .getReader()
        .read(),
      'LIMIT',
    );
  });

  test('warns of a low alignment and of names that differ only in case, and of nothing else', async () => {
    const warnings: string[] = [];
    const onWarning = (message: string) => void warnings.push(message);
    await edit(scattered(), { first: 'x', 'a/First': 'x' }, { onWarning });
    expect(warnings).toEqual([]);
    await edit(SMALL, { 'D/b': '' }, { onWarning });
    await build({ a: '' }, { alignment: 4, onWarning });
    expect(warnings).toEqual([expect.stringContaining('"d/" and "D/"'), expect.stringContaining('alignment is 4')]);
  });
});

describe('reading', () => {
  test('reads only the table', async () => {
    const source = watched(SMALL);
    await openArchive(source);
    expect(source.furthest).toBe(32 + 0x2d);
  });

  test('ignores the parent fields', async () => {
    expect(await readEntries(await openArchive(patched(SMALL, 48, 99)))).toEqual({ 'd/a.txt': 'hi' });
  });

  test.each([
    ['another signature', 0, 0x57553861, 'BAD_MAGIC'],
    ['a table past the end', 8, 0xffffffff, 'TRUNCATED'],
    ['a root that is a file', 32, 0, 'CORRUPT'],
    ['no nodes', 40, 0, 'CORRUPT'],
    ['more nodes than fit', 40, 0x7fffffff, 'CORRUPT'],
    ['a folder that ends at itself', 52, 1, 'CORRUPT'],
    ['a folder that ends after its parent', 52, 4, 'CORRUPT'],
    ['a name outside the table', 56, 9, 'CORRUPT'],
    ['a name with no end', 8, 0x2c, 'CORRUPT'],
    ['a file past the end', 60, 0xffffffff, 'TRUNCATED'],
  ] as const)('refuses %s', async (_, offset, value, code) => {
    await expectRejection(openArchive(patched(SMALL, offset, value)), code);
  });

  test('every cut is TRUNCATED', async () => {
    for (let size = 0; size < SMALL.length; size++)
      await expectRejection(openArchive(SMALL.slice(0, size)), 'TRUNCATED');
  });

  test('depth costs no stack, and a path cannot grow without end', async () => {
    const depth = 50_000;
    const nested = (name: string) => handMade(Array.from({ length: depth }, (_, i) => [name, true, i, depth + 1]));
    expect(await readEntries(await openArchive(await edit(nested('.'), { a: 'x' })))).toEqual({ a: 'x' });
    await expectRejection(openArchive(nested('d')), 'LIMIT');
  });

  test('entries that share one long name count towards maxTableSize', async () => {
    const bytes = handMade(Array.from({ length: 100 }, (_, i) => [i ? '' : 'n'.repeat(1000), false, 0, 0]));
    for (let i = 1; i <= 100; i++) viewOf(bytes).setUint32(32 + 12 * i, 1);
    await expectRejection(openArchive(bytes, { maxTableSize: 10_000 }), 'LIMIT');
  });

  test('is detected, and a banner is explained', () => {
    expect(formats[0].detect(SMALL)).toBe('certain');
    expect(formats[0].detect(fromText('RARC'))).toBeUndefined();
    expect(formats[0].explainUnknown(new ByteWriter().text('IMD5').seek(32).bytes(SMALL).finish())).toContain(
      '32 bytes',
    );
  });
});

describe('writing from an original', () => {
  test('content of the same size changes only its own bytes', async () => {
    const expected = scattered();
    expected.set(fromText('0123456789'), 320);
    // An empty file's offset is brought inside the archive.
    viewOf(expected).setUint32(32 + 6 * 12 + 4, 340);
    expectBytes(await edit(scattered(), { first: '0123456789' }), expected);
  });

  test('a replaced file is aligned and leaves its twin, and the others keep their order and alignment', async () => {
    const after = await openArchive(await edit(scattered(), { 'a/twin': 'x', 'a/odd': 'y' }));
    expect(offsetsOf(after)).toMatchObject({ 'a/twin': 192, 'other twin': 224, 'a/odd': 288, first: 320 });
    expectBytes(await after.read('other twin'), scattered().subarray(192, 232));
  });

  test('with a new file, old contents keep their order and their sharing, and the new one goes last', async () => {
    const after = await openArchive(await edit(scattered(), { 'a/new': 'x' }));
    expect(offsetsOf(after)).toMatchObject({
      'a/twin': 192,
      'other twin': 192,
      'a/odd': 256,
      first: 288,
      'a/new': 320,
    });
  });

  test('a new file follows the last file of its folder, and a new folder ends its parent', async () => {
    const original = await build({ one: '1', 'd/a': '2' }, { dotFolder: true });
    const after = await openArchive(await edit(original, { 'c/a': '3', two: '4' }));
    expect(Object.entries(offsetsOf(after))).toEqual([
      ['one', 160],
      ['two', 192],
      ['d/a', 224],
      ['c/a', 256],
    ]);
  });

  test('an option that differs is applied to the old files', async () => {
    const dotted = await edit(SMALL, {}, { dotFolder: true, reservedByte: 0xcc });
    expectBytes(dotted, await build({ 'd/a.txt': 'hi' }, { dotFolder: true, reservedByte: 0xcc }));
    expectBytes(await edit(dotted, {}, { dotFolder: false, reservedByte: 0 }), SMALL);
    expect((await openArchive(await edit(scattered(), {}, { alignment: 32 }))).options.alignment).toBe(32);
    const utf8 = await edit(await build({ 表: '' }), {}, { nameEncoding: 'utf-8' });
    expectBytes(utf8, await build({ 表: '' }, { nameEncoding: 'utf-8' }));
  });

  test('names that could not be written anew survive an edit', async () => {
    const names = ['..', 'a\\b', '', '\xff\xff', 'twice', 'twice'];
    const after = await openArchive(await edit(handMade(names.map((name) => [name, false, 0, 4])), { new: '' }));
    expect(after.entries.map(({ path }) => path)).toEqual([...names, 'new']);
    expect(after.folders).toEqual([]);
  });

  const format = {
    holdsFolders: true,
    openArchive,
    createArchive,
    check({ before, after, bytes, written }: Edit<U8Archive>) {
      for (const { path, offset, size } of after.entries) if (size && written.has(path)) expect(offset % 32).toBe(0);
      expect(after.options.reservedByte).toBe(before.options.reservedByte);
      expect(after.options.dotFolder).toBe(before.options.dotFolder);
      if (before.options.padEnd) expect(bytes.length % 32).toBe(0);
      // The console goes by the parent fields, which our reader does not look at.
      const field = (node: number, offset: number) => viewOf(bytes).getUint32(32 + 12 * node + offset);
      const open = [0];
      for (let node = 1; node < field(0, 8); node++) {
        while (field(open[0], 8) <= node) open.shift();
        if (!bytes[32 + 12 * node]) continue;
        expect(field(node, 4)).toBe(open[0]);
        open.unshift(node);
      }
    },
  };
  testEdits('a plain archive', () => SMALL, format);
  testEdits('a scattered archive', scattered, format);
  testEdits(
    'a track',
    () => build({ k: 'kcl', 'a/b/c': 'c' }, { dotFolder: true, reservedByte: 0xcc, padEnd: true }),
    format,
  );
});
