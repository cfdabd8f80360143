import { noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { decode, encode, formats, insert, scan } from '../src';
import { withScanning } from '../src/core';
import { N64_ORDERS, N64_START, romOf, setWord, tiles } from './rom';

const PLAIN = tiles(4000);
/** As long, and easier to compress. */
const EDITED = PLAIN.slice().fill(0x11, 1000, 2000);
const AT = 192;

const entryOf = (id) => formats.find((format) => format.id === id);
const refusal = (code, message = /./) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const isSame = (a, b) => Buffer.compare(a, b) === 0;
const followedBy = (stream, ...rest) => new Uint8Array(Buffer.concat([noise(AT), stream, ...rest]));

function warningsOf(...[rom, offset, content, options]) {
  const warnings = [];
  insert(rom, offset, content, { ...options, onWarning: (text) => warnings.push(text) });
  return warnings;
}

test.each(formats.filter((format) => format.scan))('$id: no byte outside the slot changes', ({ id }) => {
  const stream = encode(id, PLAIN);
  const rom = Buffer.from(followedBy(stream, stream));
  const patched = insert(rom, AT, EDITED);
  const [{ format, size }] = scan(patched);
  expect(format).toBe(id);
  expect(size).toBeLessThan(stream.length);
  expect(isSame(decode(id, patched.subarray(AT, AT + size)), EDITED)).toBe(true);
  expect(isSame(patched.subarray(0, AT), rom.subarray(0, AT))).toBe(true);
  expect(isSame(patched.subarray(AT + size), rom.subarray(AT + size))).toBe(true);
  expect(isSame(rom, followedBy(stream, stream))).toBe(true);
});

test.each(formats.filter((format) => format.scan))('$id: warns if the old length would no longer decode', ({ id }) => {
  const isForGames = /^(lz1[01]|nds-|yaz0|yay0|mio0)/.test(id);
  const rom = followedBy(encode(id, PLAIN));
  expect(warningsOf(rom, AT, EDITED)).toEqual(isForGames ? [] : [expect.stringMatching(/stores that length/)]);
  expect(warningsOf(rom, AT, PLAIN)).toEqual([]);
});

test('unchanged content leaves the ROM as it was, whatever wrote the stream', () => {
  const rom = followedBy(encode('lz10', PLAIN, { level: 'fast' }));
  const copy = insert(rom, AT, PLAIN);
  expect(isSame(copy, rom)).toBe(true);
  expect(copy.buffer).not.toBe(rom.buffer);
});

test.each([
  ['lz10', {}],
  ['lz10', { vramSafe: false }],
  ['lz11', { vramSafe: false }],
  ['nds-huffman', { bits: 4 }],
  ['yaz0', { alignment: 0x80, magic: 'Yaz1' }],
])('%s keeps %j', (id, options) => {
  const patched = insert(followedBy(encode(id, PLAIN, options)), AT, EDITED);
  const expected = encode(id, EDITED, options);
  expect(isSame(patched.subarray(AT, AT + expected.length), expected)).toBe(true);
});

test('tries max when the default is too long', () => {
  const plain = tiles(60_000);
  const edited = plain.with(-1, plain.at(-2));
  const [best, usual] = ['max', 'default'].map((level) => encode('zlib', edited, { level }));
  const old = encode('zlib', plain.with(-1, 0xab).with(-5, 0xcd), { level: 'max' });
  expect(usual.length).toBeGreaterThan(old.length);
  expect(isSame(insert(followedBy(old), AT, edited).subarray(AT, AT + best.length), best)).toBe(true);
});

test('the slot takes in padding of 00 or FF up to a word, and a refusal says by how much', () => {
  // 34 literals take 43 bytes, and each one more takes one more.
  const stream = encode('lz10', noise(34));
  const put = (byte, size) => () =>
    insert(followedBy(stream, Buffer.alloc(9, byte)), AT, noise(size), { allowLarger: true });
  expect(put(0, 35)).not.toThrow();
  expect(put(0xff, 35)).not.toThrow();
  expect(put(7, 35)).toThrow(refusal('OUTPUT_TOO_SMALL', /is 1 byte too long: it takes 44, and 0xc0 has room for 43/));
  expect(put(0, 38)).toThrow(refusal('OUTPUT_TOO_SMALL', /is 3 bytes too long/));
});

test('refuses or warns of content that the game may not load', () => {
  const rom = followedBy(encode('lz11', PLAIN));
  expect(() => insert(rom, AT, new Uint8Array(4002))).toThrow(refusal('LIMIT', /allowLarger/));
  expect(warningsOf(rom, AT, new Uint8Array(4002), { allowLarger: true })).toEqual([]);
  expect(() => insert(rom, AT, new Uint8Array(1 << 24), { allowLarger: true })).toThrow(refusal('LIMIT', /at most/));
  expect(() => insert(rom, AT, new Uint8Array(0))).toThrow(refusal('INVALID_ARGUMENT'));
  expect(warningsOf(rom, AT, EDITED.subarray(1))).toEqual([expect.stringMatching(/multiple of 2/)]);
  const huffman = followedBy(encode('nds-huffman', PLAIN));
  expect(warningsOf(huffman, AT, EDITED.subarray(2))).toEqual([expect.stringMatching(/multiple of 4/)]);
});

test('refuses an offset without a stream, and warns of one that merely decodes', () => {
  const rom = followedBy(encode('lz10', PLAIN));
  expect(() => insert(rom, AT + 4, EDITED)).toThrow(refusal('BAD_MAGIC'));
  expect(() => insert(rom, AT, EDITED, { format: 'lz11' })).toThrow(refusal('BAD_MAGIC'));
  expect(() => insert(rom.subarray(0, -9), AT, EDITED)).toThrow(refusal('TRUNCATED'));
  for (const offset of [-1, 0.5, rom.length, '4']) {
    expect(() => insert(rom, offset, EDITED)).toThrow(refusal('INVALID_ARGUMENT'));
  }
  const chance = new Uint8Array(200);
  chance.set([0x10, 100]);
  expect(warningsOf(chance, 0, EDITED.subarray(1000, 1100))).toEqual([expect.stringMatching(/check the offset/)]);
});

test('decodes what it wrote', () => {
  const faulty = withScanning([{ ...entryOf('lz10'), encode: (data) => encode('lz10', data.with(0, 9)) }]);
  expect(() => faulty.insert(followedBy(encode('lz10', PLAIN)), AT, EDITED)).toThrow(refusal('CORRUPT'));
});

test('moves a stream into fill, and changes its pointers', () => {
  const free = 0x2000;
  const rom = new Uint8Array(0x4000).fill(0xff, free);
  rom.set(followedBy(encode('lz10', PLAIN)));
  const content = noise(4000);
  const move = (moveTo, options?) => insert(rom, AT, content, { moveTo, ...options });
  expect(() => move(free)).toThrow(refusal('NOT_FOUND'));
  const expected = rom.slice();
  expected.set(encode('lz10', content), free);
  for (const at of [8, 40]) {
    setWord(rom, at, 0x08000000 + AT);
    setWord(expected, at, 0x08000000 + free);
  }
  expect(isSame(move(free), expected)).toBe(true);
  expect(() => move(free, { pointerBase: 0x02000000 })).toThrow(refusal('NOT_FOUND'));
  for (const to of [free + 2, 0x4000]) expect(() => move(to)).toThrow(refusal('INVALID_ARGUMENT'));
  for (const to of [64, free - 8, 0x3f00]) expect(() => move(to)).toThrow(refusal('OUTPUT_TOO_SMALL', /unused/));
  rom[free + 4000] = 1;
  expect(() => move(free)).toThrow(refusal('OUTPUT_TOO_SMALL', /unused/));
});

test.each(Object.entries(N64_ORDERS))(
  'a %s image keeps its order, with a warning inside the checksum',
  (_, reorder) => {
    const stream = encode('mio0', PLAIN);
    const { rom, offsets } = romOf([stream, new Uint8Array(0x100000), stream], N64_START);
    const [early, , late] = offsets;
    const expected = rom.slice();
    expected.set(encode('mio0', EDITED), early);
    expect(isSame(insert(reorder(rom), early, EDITED), reorder(expected))).toBe(true);
    expect(warningsOf(reorder(rom), early, EDITED)).toEqual([expect.stringMatching(/checksum/)]);
    expect(warningsOf(reorder(rom), early, PLAIN)).toEqual([]);
    expect(warningsOf(reorder(rom), late, EDITED)).toEqual([]);
  },
);
