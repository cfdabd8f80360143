import { createHash } from 'node:crypto';
import { shiftJisCode } from '@x/archive/shift-jis';
import {
  expectBytes,
  expectError,
  expectRejection,
  fixture,
  fromHex,
  fromText,
  mutate,
  noise,
  readEntries,
  seededRandom,
  unreadable,
  watched,
  withBackend,
} from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { applyKey } from '../src/cipher';
import * as portable from '../src/index';
import * as underNode from '../src/index-node';

const { CodecError, createArchive, formats, openArchive } = underNode;
const FILES = { 'b/Two.txt': 'two', empty: '', 'a.txt': 'longer than the twenty-byte key' };
const MP4 = '\0\0\0\x18ftypisom';
const FLV = 'FLV\x01\x05';

function build(options, files = FILES) {
  const builder = createArchive(options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

describe.each([
  ['node:crypto', underNode],
  ['@noble', portable],
])('on %s', (_, pf8) => {
  test('the smallest archive, byte by byte', async () => {
    const bytes = fromHex(`706638 31000000 01000000 05000000 612e747874 00000000 38000000 02000000
      02000000 0d00000000000000 0000000000000000 19000000 9b28`);
    expectBytes(await pf8.createArchive().set('a.txt', 'hi').bytes(), bytes);
    expect(await readEntries(await pf8.openArchive(bytes))).toEqual({ 'a.txt': 'hi' });
  });

  test.each([
    ['pf8-shift-jis-names.pfs', 8, 'shift_jis'],
    ['pf2-shift-jis-names.pfs', 2, 'shift_jis'],
    ['pf6-utf8-names.pfs', 6, 'utf-8'],
  ])("another tool's %s is recognised, and rewritten to the byte", async (name, version, nameEncoding) => {
    const archive = await pf8.openArchive(fixture(name));
    expect(archive.options).toEqual({ version, nameEncoding });
    expect(archive.entries.slice(0, 3).map(({ path }) => path)).toEqual([
      'image/表示/ソース.png',
      'script/オープニング.ast',
      'sound/能力～①.ogg',
    ]);
    expectBytes(await pf8.createArchive({ from: archive }).bytes(), fixture(name));
  });
});

describe('the cipher', () => {
  test.each(['wasm', 'js'])('as %s, carries its phase at any length and position', (backend) => {
    const key = noise(20, 7);
    withBackend(backend, () => {
      for (const length of [0, 1, 79, 80, 81, 15_999, 16_000, 16_001, 40_000]) {
        for (const position of [0, 1, 19, 20, 2 ** 32 - 40_001]) {
          const data = noise(length + 2, length);
          const expected = data.map((byte, i) => (i && i <= length ? byte ^ key[(position + i - 1) % 20] : byte));
          applyKey(key, data.subarray(1, -1), position);
          expectBytes(data, expected);
        }
      }
    });
  });

  test('a large content is XORed from its own start, and reads from any offset', async () => {
    const data = noise(1_400_000);
    const bytes = new Uint8Array(
      await new Response(createArchive().set('a', 'odd').set('b', data).stream()).arrayBuffer(),
    );
    const archive = await openArchive(bytes);
    const key = createHash('sha1')
      .update(bytes.subarray(7, archive.get('a').offset))
      .digest();
    expectBytes(
      bytes.subarray(archive.get('b').offset),
      data.map((byte, i) => byte ^ key[i % 20]),
    );
    for (const offset of [0, 7, 999_999]) expectBytes(await archive.read('b', { offset }), data.subarray(offset));
  });
});

describe.each([8, 6, 2])('pf%i', (version) => {
  test('opening reads the index and no further, and keeps its order', async () => {
    const files = { ...FILES, 'op.mp4': MP4 };
    const source = watched(await build({ version }, files));
    const archive = await openArchive(source);
    expect(source.furthest).toBe(archive.entries[0].offset);
    expect(Object.entries(await readEntries(archive))).toEqual(Object.entries(files));
  });

  test('every truncation is TRUNCATED', async () => {
    const bytes = await build({ version });
    for (let size = 0; size < bytes.length; size++)
      await expectRejection(openArchive(bytes.subarray(0, size)), 'TRUNCATED');
  });

  test('a damaged archive gives a CodecError or entries inside the file', async () => {
    const bytes = await build({ version });
    const random = seededRandom(version);
    for (let i = 0; i < 500; i++) {
      const mutant = mutate(bytes, random);
      formats[0].detect(mutant, mutant.length);
      const outcome = await openArchive(mutant).catch((error) => error);
      if (outcome instanceof CodecError) continue;
      for (const entry of outcome.entries) expect(await outcome.read(entry)).toHaveLength(entry.size);
    }
  });

  test('4 GiB is LIMIT before any byte; just under it, offsets are unsigned', async () => {
    const overhead = (await build({ version }, { a: '', b: '' })).length;
    const firstChunk = (size) =>
      createArchive({ version }).set('a', unreadable(size)).set('b', '').stream().getReader().read();
    await expectRejection(firstChunk(2 ** 32 - overhead), 'LIMIT');
    const { value } = await firstChunk(2 ** 32 - overhead - 1);
    expect((await openArchive({ ...watched(value), size: 2 ** 32 - 1 })).get('b').offset).toBe(2 ** 32 - 1);
  });
});

describe('reading', () => {
  test('contents may stand in another order than the index', async () => {
    const [encrypted, plain] = await Promise.all(
      ['pf8', 'pf6'].map((name) => openArchive(fixture(`${name}-scattered.pfs`))),
    );
    expect(await readEntries(encrypted)).toEqual(await readEntries(plain));
  });

  test('a count or a name that the index cannot hold is CORRUPT', async () => {
    await expectRejection(openArchive(fromHex('706638 08000000 ffffffff 00000000')), 'CORRUPT');
    await expectRejection(openArchive(fromHex('706638 00000000')), 'CORRUPT');
    await expectRejection(openArchive(fixture('bad-name-length.pfs')), 'CORRUPT');
  });

  test('a huge index is LIMIT before it is read', async () => {
    const source = { ...watched(fromHex('706638 000000f0')), size: 2 ** 32 };
    await expectRejection(openArchive(source), 'LIMIT');
    expect(source.furthest).toBe(7);
  });

  test('another signature is BAD_MAGIC, and text that starts with ours is only possible', async () => {
    await expectRejection(openArchive(fromText('pf9 and so on')), 'BAD_MAGIC');
    const detect = (bytes) => formats[0].detect(bytes, bytes.length);
    const inputs = [
      await build(),
      await build({ version: 2 }, {}),
      fromText('pf8 is an archive format'),
      fromText('pf'),
    ];
    expect(inputs.map(detect)).toEqual(['certain', 'certain', 'possible', undefined]);
  });
});

describe('names', () => {
  test('look-ups take either slash, and keep case', async () => {
    const archive = await openArchive(fixture('pf8-order-by-component.pfs'));
    expect(['bg\\A.png', 'bg/a.png', 'BG/a.png'].map((path) => archive.get(path)?.size)).toEqual([20, 82, undefined]);
  });

  test('the option settles Shift-JIS that is also UTF-8; an invalid name is CORRUPT', async () => {
    const bytes = fixture('pf8-shift-jis-valid-as-utf8.pfs');
    expect((await openArchive(bytes)).entries[0].path).toBe('ý.txt');
    expect((await openArchive(bytes, { nameEncoding: 'shift_jis' })).entries[0].path).toBe('ﾃｽ.txt');
    await expectRejection(openArchive(fixture('pf8-shift-jis-names.pfs'), { nameEncoding: 'utf-8' }), 'CORRUPT');
  });

  test('a name in an unknown encoding locks nothing, and survives an edit', async () => {
    const bytes = await build({ version: 6, nameEncoding: 'shift_jis' }, { 'ab.txt': '1', 表: '2' });
    bytes.set([0xff, 0x85], 15);
    const from = await openArchive(bytes);
    expect(await readEntries(from)).toEqual({ '\xff\x85.txt': '1', 表: '2' });
    const edited = await createArchive({ from }).set('\xff\x85.txt', 'new').set('ソ', '3').bytes();
    expect([...edited.subarray(15, 17)]).toEqual([0xff, 0x85]);
    expect(await readEntries(await openArchive(edited))).toEqual({ '\xff\x85.txt': 'new', 表: '2', ソ: '3' });
  });

  test('a path is found, and replaced, whether its accents are composed or not', async () => {
    const from = await openArchive(await build({}, { が: '1', 'e\u0301': '2', '\ufa19': '3' }));
    expect([from.get('か\u3099')?.path, from.get('é')?.path, from.get('\u795e')]).toEqual(['が', 'e\u0301', undefined]);
    const edited = await createArchive({ from }).set('か\u3099', 'new').bytes();
    expect(await readEntries(await openArchive(edited))).toEqual({ が: 'new', 'e\u0301': '2', '\ufa19': '3' });
  });

  test('an edit keeps the order of the index and, apart from it, that of the contents', async () => {
    const bytes = await build({ version: 6 }, { a: '11', b: '22' });
    // Swap the two offsets.
    [bytes[20], bytes[37]] = [bytes[37], bytes[20]];
    const from = await openArchive(bytes);
    const builder = createArchive({ from });
    builder.clear();
    const edited = await builder.set('c', '4').set('b', '11').set('a', '333').bytes();
    expect((await openArchive(edited)).entries.map(({ path }) => path)).toEqual(['a', 'b', 'c']);
    expectBytes(edited.subarray(-6), fromText('113334'));
  });

  test('trailing NULs are dropped; a byte order mark and combining marks are kept', async () => {
    const bytes = await build({ version: 6 }, { abc: '', '\ufeffe\u0301': '' });
    bytes.fill(0, 16, 18);
    expect((await openArchive(bytes)).entries.map(({ path }) => path)).toEqual(['a', '\ufeffe\u0301']);
  });

  test.each([
    ['∵', '81e6'],
    ['Ⅰ', '8754'],
    ['ⅰ', 'fa40'],
    ['纊', 'fa5c'],
    ['－', '817c'],
    ['ﾊ', 'ca'],
    ['~', '7e'],
  ])('%s is %s in Shift-JIS', (character, code) =>
    expect(Buffer.from(shiftJisCode('pf8', character)).toString('hex')).toBe(code),
  );

  test.each(['', '/a', '\\a', 'C:/a', 'a//b', 'a/', '.', 'a/../b', 'a\0', '\ud800', 'あ'.repeat(1366)])(
    'path %# is refused',
    (path) => void expectError(() => createArchive().set(path, ''), 'INVALID_PATH'),
  );

  test('DEL, which decoders of Shift-JIS disagree on, is written only as UTF-8', async () => {
    expectError(() => createArchive({ nameEncoding: 'shift_jis' }).set('表\x7f', ''), 'INVALID_PATH');
    expect(await readEntries(await openArchive(await build({}, { '表\x7f': '' })))).toEqual({ '表\x7f': '' });
  });

  test('a merged view has the encoding of the first archive that shows one', async () => {
    const open = async (name, nameEncoding) => openArchive(await build({ nameEncoding }, { [name]: '' }));
    const [ascii, utf8, shiftJis] = await Promise.all([
      open('a', 'utf-8'),
      open('é', 'utf-8'),
      open('表', 'shift_jis'),
    ]);
    const { mergeArchives } = portable;
    const from = mergeArchives([mergeArchives([ascii, ascii]), shiftJis]);
    expectBytes(await createArchive({ from }).bytes(), await build({ nameEncoding: 'shift_jis' }, { a: '', 表: '' }));
    expect(mergeArchives([ascii, utf8, shiftJis]).options).toEqual({ version: 8, nameEncoding: 'utf-8' });
  });

  test('pf2 is Shift-JIS, even when made from UTF-8, and refuses what that lacks', async () => {
    expectError(() => createArchive({ version: 2 }).set('é', ''), 'INVALID_PATH');
    const from = await openArchive(fixture('pf6-utf8-names.pfs'));
    expectBytes(await createArchive({ from, version: 2 }).bytes(), fixture('pf2-shift-jis-names.pfs'));
  });
});

describe('movies', () => {
  const MOVIES = { 'op.mp4': MP4, 'logo.flv': FLV, 'ED.MP4': MP4, 'mp4/a.png': 'png' };
  const encryptedOf = (archive) => Promise.all(archive.entries.map((entry) => archive.isEncrypted(entry)));

  test.each([
    [undefined, [false, false, true, true]],
    [[], [true, true, true, true]],
    [['.flv'], [true, false, true, true]],
  ])('written with the list %j, they read without one, and an edit keeps the habit', async (list, encrypted) => {
    const bytes = await build({ unencryptedExtensions: list }, MOVIES);
    const from = await openArchive(bytes);
    expect(await readEntries(from)).toEqual(MOVIES);
    expect(await encryptedOf(from)).toEqual(encrypted);
    expectBytes(await from.read('op.mp4', { offset: 9 }), fromText('som'));
    const files = { ...MOVIES, 'op.mp4': `${MP4}new` };
    expectBytes(
      await createArchive({ from }).set('op.mp4', files['op.mp4']).bytes(),
      await build({ unencryptedExtensions: list }, files),
    );
  });

  test('an archive that encrypts one kind of movie encrypts a new kind too', async () => {
    const from = await openArchive(await build({ unencryptedExtensions: [] }, { 'op.mp4': MP4 }));
    expect(await encryptedOf(await openArchive(await createArchive({ from }).set('a.flv', FLV).bytes()))).toEqual([
      true,
      true,
    ]);
  });

  test('a list is obeyed without a look at the signature, and inherited', async () => {
    const unencryptedExtensions = ['.png'];
    const bytes = await build({ unencryptedExtensions }, MOVIES);
    const from = await openArchive(bytes, { unencryptedExtensions });
    expect(await readEntries(from)).toEqual(MOVIES);
    expectBytes(await createArchive({ from }).bytes(), bytes);
    expect(await (await openArchive(bytes, { unencryptedExtensions: ['.mp4'] })).isEncrypted('op.mp4')).toBe(false);
  });

  test('where no movie has a signature either way, all are plain', async () => {
    const files = { 'a.mp4': 'not a movie', 'b.flv': 'F', 'c.mp4': '' };
    expect(await readEntries(await openArchive(await build({}, files)))).toEqual(files);
  });

  test.each([
    [[], { 'ed.mp4': true, 'op.mp4': true, 'b.flv': true }],
    [undefined, { 'ed.mp4': false, 'op.mp4': false, 'b.flv': false }],
    [['.flv'], { 'op.mp4': true, 'b.flv': false, 'ed.mp4': true, 'logo.flv': false }],
  ])('written with the list %j, a movie with no signature follows the others', async (list, encrypted) => {
    const contents = { ...MOVIES, 'ed.mp4': '\0\0\0\x18moov', 'b.flv': 'unsigned' };
    const files = Object.fromEntries(Object.keys(encrypted).map((path) => [path, contents[path]]));
    const bytes = await build({ unencryptedExtensions: list }, files);
    const from = await openArchive(bytes);
    expect(await readEntries(from)).toEqual(files);
    expect(await encryptedOf(from)).toEqual(Object.values(encrypted));
    expectBytes(await createArchive({ from }).bytes(), bytes);
  });

  test("other tools' movies read alike, plain or encrypted", async () => {
    const open = (name) =>
      openArchive(fixture(name), name.includes('all') ? { unencryptedExtensions: [] } : {}).then(readEntries);
    expect(await open('pf8-movies.pfs')).toEqual(await open('pf8-movies-all-encrypted.pfs'));
  });

  test.each([[['']], ['.mp4'], [[4]]])('the list %j is INVALID_ARGUMENT', (unencryptedExtensions) => {
    expectError(() => createArchive({ unencryptedExtensions }), 'INVALID_ARGUMENT');
  });
});
