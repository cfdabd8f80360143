import { createDecipheriv } from 'node:crypto';
import {
  expectBytes,
  expectError,
  expectRejection,
  fixture,
  fromHex,
  fromText,
  mutate,
  noise,
  plainFixture,
  readEntries,
  seededRandom,
  sha256,
  unreadable,
  watched,
} from '@x/testkit';
import { describe, expect, test, vi } from 'vitest';
import * as portable from '../src/index';
import * as underNode from '../src/index-node';

const { CodecError, createArchive, formats, mergeArchives, openArchive } = underNode;
const SECRET = { key: 'fd54ead2932b508e25da0b4881ca24b7', iv: '6c8879dd6109f7ef0c3602e0e01fdfcd' };
const OTHER = { key: '3a5cd759ed912f667e8fafe129aa4a5c', iv: 'd7a40d83fdabd50ed960ed7acfcf479a' };
const LAYOUTS = [{ version: 1 }, { version: 2 }, { version: 3 }, { version: 3, ...SECRET }];
const FILES = { 'DATA/A.XML': 'alpha', 'DATA/EMPTY': '', 'B.TXT': 'seventeen bytes..' };

function build(options, files = FILES) {
  const builder = createArchive(options);
  for (const [path, content] of Object.entries(files)) builder.set(path, content);
  return builder.bytes();
}

const drain = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

describe.each([
  ['node:crypto', underNode],
  ['@noble', portable],
])('on %s', (_, meg) => {
  test.each([
    ['v1-crc-collision-reversed.meg', 1, {}],
    ['v2-empty.meg', 2, {}],
    ['v2-short-first-name.meg', 2, {}],
    ['v3-short-first-name.meg', 3, {}],
    ['v3-encrypted-aligned-names.meg', 3, SECRET],
    ['v3-encrypted-sizes.meg', 3, OTHER],
  ])("another tool's %s is recognised, and rewritten to the byte", async (name, version, secret) => {
    const archive = await meg.openArchive(fixture(name), secret);
    expect(archive.options.version).toBe(version);
    expectBytes(await meg.createArchive({ from: archive }).bytes(), fixture(name));
  });

  test('a large content is one CBC message, and reads from any offset', async () => {
    const data = noise(2 ** 20 + 300_005);
    const stream = meg.createArchive(SECRET).set('a', 'odd').set('b', data).stream();
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const archive = await meg.openArchive(bytes, SECRET);
    const { offset, end } = archive.get('b');
    const decipher = createDecipheriv('aes-128-cbc', fromHex(SECRET.key), fromHex(SECRET.iv)).setAutoPadding(false);
    expectBytes(decipher.update(bytes.subarray(offset, end)), Buffer.concat([data, Buffer.alloc(11, 11)]));
    for (const start of [0, 1, 15, 16, 17, 31, 2 ** 18 - 1, data.length - 20]) {
      // All at once, so that no two may share a buffer.
      const lengths = [0, 1, 16, 33, 300_000];
      const ranges = await Promise.all(lengths.map((length) => archive.read('b', { offset: start, length })));
      for (const [i, range] of ranges.entries()) expectBytes(range, data.subarray(start, start + lengths[i]));
    }
  });
});

describe.each(LAYOUTS)('%j', (layout) => {
  const { version, ...secret } = layout;

  test('opening reads the tables and no further', async () => {
    for (const files of [FILES, { ['N'.repeat(260)]: 'content' }]) {
      const source = watched(await build(layout, files));
      const archive = await openArchive(source, secret);
      expect(source.furthest).toBe(Math.min(...archive.entries.map(({ offset }) => offset)));
      expect(await readEntries(archive)).toEqual(files);
      expect(await archive.isEncrypted(archive.entries[0])).toBe('key' in secret);
    }
  });

  test('every truncation is TRUNCATED', async () => {
    const bytes = await build(layout);
    for (let size = 0; size < bytes.length; size++)
      await expectRejection(openArchive(bytes.subarray(0, size), secret), 'TRUNCATED');
  });

  test('a damaged archive gives a CodecError or entries inside the file', async () => {
    const bytes = await build(layout);
    const random = seededRandom(version);
    for (let i = 0; i < 500; i++) {
      const mutant = mutate(bytes, random);
      formats[0].detect(mutant, mutant.length);
      const outcome = await openArchive(mutant, secret).catch((error) => error);
      if (outcome instanceof CodecError) continue;
      for (const entry of outcome.entries) expect(await outcome.read(entry)).toHaveLength(entry.size);
    }
  });

  test('4 GiB is LIMIT before any byte, and one block less is not', async () => {
    const overhead = (await build(layout, { A: '' })).length;
    const firstChunk = (size) => createArchive(layout).set('A', unreadable(size)).stream().getReader().read();
    await expectRejection(firstChunk(2 ** 32 - overhead), 'LIMIT');
    expect((await firstChunk(2 ** 32 - overhead - 16)).value).toHaveLength(overhead);
  });
});

describe('reading', () => {
  test('names, records and contents may each have their own order', async () => {
    const archive = await openArchive(fixture('v3-scattered.meg'));
    expect(sha256(await archive.read('data\\xml/Units.xml'))).toBe(
      '961ed7327eec7f8edfa2ab818f17ccba1f334b18f4693bffbce30589af4f6680',
    );
  });

  test('stale CRCs and stored slashes are no obstacle', async () => {
    expect((await openArchive(fixture('v3-map-editor-stale-crc.meg'))).get('mymap.ini').size).toBe(300);
    expect((await openArchive(fixture('v1-forward-slashes.meg'))).get('data\\xml\\b.xml').size).toBe(50);
  });

  test('bytes above ASCII are ISO 8859-1, and keep their case', async () => {
    const archive = await openArchive(Buffer.concat([words(1, 1), fromHex('0300 61 80 e4'), words(0, 0, 0, 0, 0)]));
    expect(archive.entries[0].path).toBe('a\x80ä');
    expect([archive.get('A\x80ä'), archive.get('A\x80Ä')]).toEqual([archive.entries[0], undefined]);
  });

  test('offsets past 2 GiB are unsigned', async () => {
    const head = Buffer.concat([words(1, 1), fromHex('0100 41'), words(0, 0, 2, 0xf0000000, 0)]);
    const read = (offset, length) => (offset === 0xf0000000 ? fromText('hi') : head.subarray(offset, offset + length));
    expect(await readEntries(await openArchive({ size: 0xf0000002, read }))).toEqual({ A: 'hi' });
  });

  test('a count is checked against the file, and then the limit, before anything more is read', async () => {
    const source = watched(Buffer.concat([words(1e8, 1e8), Buffer.alloc(100)]));
    await expectRejection(openArchive(source), 'TRUNCATED');
    source.size = 4e9;
    await expectRejection(openArchive(source), 'LIMIT');
    expect(source.furthest).toBe(24);
  });

  test('a huge name, or one name shared by a crowd, is LIMIT', async () => {
    const crowd = (length, count) =>
      Buffer.concat([words(count, count), words(length).subarray(0, 2), Buffer.alloc(length + 22 * count - 2)]);
    await expectRejection(openArchive(crowd(4097, 1)), 'LIMIT');
    await expectRejection(openArchive(crowd(4096, 20_000)), 'LIMIT');
  });

  test.each([
    ['unequal counts', 16, 9],
    ['names beyond their table', 24, 200],
    ['an encrypted flag under the plain marker', 24 + 31, 1],
  ])('%s are CORRUPT', async (_, offset, value) => {
    const bytes = await build({ version: 3 });
    bytes[offset] = value;
    await expectRejection(openArchive(bytes), 'CORRUPT');
  });

  test('a name position past the table is CORRUPT', () =>
    expectRejection(openArchive(fixture('bad-name-index.meg')), 'CORRUPT'));

  test('a given version must fit the signature', async () => {
    await expectRejection(openArchive(await build({ version: 1 }), { version: 3 }), 'BAD_MAGIC');
    await expectRejection(openArchive(await build({ version: 3 }), { version: 1 }), 'BAD_MAGIC');
    await expectRejection(openArchive(await build(SECRET), { ...SECRET, version: 2 }), 'BAD_MAGIC');
  });

  test('a given version settles what cannot be guessed', async () => {
    const files = Object.fromEntries(Array.from({ length: 9000 }, (_, i) => [`${i}`.padEnd(256, 'N'), '']));
    const original = await build({ version: 2 }, files);
    // The first name becomes one character long, and the second takes up the rest of both.
    const bytes = Buffer.concat([original.subarray(0, 20), fromHex('0100 21 0002'), original.subarray(24)]);
    expect((await openArchive(bytes, { version: 2 })).entries[0].path).toBe('!');
    await expectRejection(openArchive(bytes), 'CORRUPT');
  });

  test('merging ignores case and slash', async () => {
    const lower = await openArchive(
      Buffer.concat([words(1, 1), fromHex('0a00'), fromText('data/a.xml'), words(0, 0, 0, 0, 0)]),
    );
    const merged = mergeArchives([await openArchive(await build()), lower]);
    expect([merged.entries.length, merged.get('DATA\\A.XML').size]).toEqual([3, 0]);
  });
});

describe('keys', () => {
  test('a missing key is KEY_REQUIRED; a wrong key, or one wrong bit of the IV, is WRONG_KEY', async () => {
    const bytes = await build(SECRET);
    await expectRejection(openArchive(bytes), 'KEY_REQUIRED');
    await expectRejection(openArchive(bytes, OTHER), 'WRONG_KEY');
    for (let bit = 0; bit < 128; bit++) {
      const iv = fromHex(SECRET.iv);
      iv[bit >> 3] ^= 1 << (bit & 7);
      await expectRejection(openArchive(bytes, { key: SECRET.key, iv }), 'WRONG_KEY');
    }
  });

  test('a key is bytes or pasted hex, and is copied', async () => {
    const key = fromHex(SECRET.key);
    const builder = createArchive({ key, iv: SECRET.iv.toUpperCase().replace(/../g, '0x$&, ') }).set('A', '1');
    key.fill(0);
    expectBytes(await builder.bytes(), await build(SECRET, { A: '1' }));
  });

  test.each([
    { key: SECRET.key },
    { iv: SECRET.iv },
    { ...SECRET, key: 'abcd' },
    { ...SECRET, iv: '' },
    { ...SECRET, key: 5 },
    { ...SECRET, version: 2 },
    { version: 4 },
    { from: {} },
  ])('%j is INVALID_ARGUMENT', (options) => void expectError(() => createArchive(options), 'INVALID_ARGUMENT'));

  test('a plain record may stand in an encrypted archive', async () => {
    const encrypted = await build(SECRET, { A: '' });
    const plain = await build({ version: 3 }, { A: 'hi' });
    const record = Buffer.from(plain.subarray(27));
    record.writeUInt32LE(60, 14);
    const archive = await openArchive(Buffer.concat([encrypted.subarray(0, 40), record]), SECRET);
    expect([await readEntries(archive), await archive.isEncrypted('A')]).toEqual([{ A: 'hi' }, false]);
  });

  test.each([
    [{ version: 1 }, SECRET, SECRET],
    [SECRET, OTHER, OTHER],
    [SECRET, { version: 2 }, { version: 2 }],
    [{ version: 3 }, {}, { version: 3 }],
  ])('from %j, opened with a key, %j writes %j', async (before, options, after) => {
    const from = await openArchive(await build(before), SECRET);
    expectBytes(await createArchive({ from, ...options }).bytes(), await build(after));
  });
});

describe('writing', () => {
  test('paths become upper case with backslashes, and records ascend by unsigned CRC', async () => {
    const bytes = Buffer.from(await build({}, { 'data/xml/Units.xml': '', c: '', a: '' }));
    expect(bytes.toString('latin1', 8, 34)).toBe('\x01\0C\x12\0DATA\\XML\\UNITS.XML\x01\0A');
    expect([34, 54, 74].map((offset) => bytes.readUInt32LE(offset))).toEqual([0x3dd7ffa7, 0xc96587f6, 0xd3d99e8b]);
  });

  test('a builder ignores case and slash', () => {
    const builder = createArchive().set('data/a.xml', '1').set('DATA\\A.xml', '2');
    expect([[...builder], builder.get('Data\\a.XML')]).toEqual([[['DATA/A.XML', '2']], '2']);
  });

  test.each(['', 'a'.repeat(261), 'ß', 'é', 'a\n', 'C:/a', 'a|b', 'a*', '/a', 'a\\', 'a/\\b', '..', 'a./b', 'a/b '])(
    'the path %j is refused',
    (path) => void expectError(() => createArchive().set(path, ''), 'INVALID_PATH'),
  );

  test('two paths with one CRC are a warning', async () => {
    const onWarning = vi.fn();
    await build({ onWarning }, { 'DATA/OJYICENZ.XML': '', OTHER: '', 'DATA/WQEDBWVG.XML': '' });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('"DATA/OJYICENZ.XML" and "DATA/WQEDBWVG.XML"')]]);
  });

  test('version 3 holds 65,535 entries and no more; version 2 goes on', async () => {
    const builder = createArchive({ version: 3 });
    const empty = new Uint8Array(0);
    for (let i = 0; i < 65_535; i++) builder.set(`${i}`, empty);
    const full = await openArchive((await builder.stream().getReader().read()).value);
    expect(new Set(full.entries.map(({ path }) => path)).size).toBe(65_535);
    await expectRejection(builder.set('more', empty).stream().getReader().read(), 'LIMIT');
    const { value } = await createArchive({ from: full, version: 2 })
      .set('X', empty)
      .set('Y', empty)
      .stream()
      .getReader()
      .read();
    expect(new Set((await openArchive(value)).entries.map(({ path }) => path)).size).toBe(65_537);
  });
});

test('detection walks the tables of version 1', async () => {
  const detect = (bytes, head = bytes.length) => formats[0].detect(bytes.subarray(0, head), bytes.length);
  expect(detect(await build(SECRET), 8)).toBe('certain');
  expect(detect(await build())).toBe('likely');
  expect(detect(await build({}, Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`FILE${i}`, '']))), 200)).toBe(
    'likely',
  );
  expect(detect(new Uint8Array(8))).toBe('possible');
  const others = [
    new Uint8Array(0),
    new Uint8Array(99),
    Buffer.concat([words(2, 2), noise(999)]),
    Buffer.concat([words(2, 2), Buffer.alloc(99)]),
  ];
  for (const bytes of [...others, plainFixture('units.xml'), plainFixture('tiles.bin')])
    expect(detect(bytes)).toBeUndefined();
});

test('eight zeros are an empty archive, and more are none', async () => {
  expect((await openArchive(new Uint8Array(8))).entries).toEqual([]);
  await expectRejection(openArchive(new Uint8Array(9)), 'BAD_MAGIC');
  await expectRejection(openArchive(new Uint8Array(100_000), { version: 1 }), 'BAD_MAGIC');
});

describe('editing', () => {
  // Names B, a in the order a, B; stale CRCs; contents in the order of the names, on whole words.
  const odd = Buffer.concat([
    words(2, 2),
    fromHex('0100 61 0100 42'),
    words(1, 0, 1, 60, 1),
    words(2, 1, 1, 56, 0),
    fromText('??x???y'),
  ]);

  test('an unchanged archive keeps every oddity', async () => {
    const from = await openArchive(odd);
    expectBytes(await createArchive({ from, version: 1 }).set('A', 'x').bytes(), odd);
  });

  test('a changed one keeps its three orders, its alignment and the names of untouched entries', async () => {
    const edited = await createArchive({ from: await openArchive(odd) })
      .set('b', 'yy')
      .bytes();
    const crcOfB = 0x4ad0cf31;
    const records = [words(2, 0, 1, 56, 0), words(crcOfB, 1, 2, 60, 1)];
    expectBytes(edited, Buffer.concat([odd.subarray(0, 14), ...records, fromText('\0\0x\0\0\0yy')]));
  });

  test('an encrypted archive can be the content of another, at any offset', async () => {
    const inner = createArchive(SECRET)
      .set('DATA/A', noise(2 ** 20 + 5))
      .set('DATA/B', 'b');
    const outer = await openArchive(await drain(createArchive(OTHER).set('DATA/IN.MEG', inner).stream()), OTHER);
    expectBytes(await outer.read('DATA/IN.MEG'), await inner.bytes());
    expectBytes(await (await openArchive(outer.entries[0], SECRET)).read('DATA/A'), noise(2 ** 20 + 5));
  });

  test('an archive with nothing under DATA gets a warning, unless its original was so', async () => {
    const onWarning = vi.fn();
    await build({ onWarning });
    const from = await openArchive(await build({}, { 'MAPS/A': '' }));
    await createArchive({ from, onWarning }).set('MAPS/B', '').bytes();
    expect(onWarning).not.toHaveBeenCalled();
    await build({ onWarning }, { 'XML/A.XML': '' });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('DATA/')]]);
  });
});
