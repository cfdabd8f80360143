// LZ13, LZ40 and LZ10 in chunks.
import {
  expectBytes,
  expectError,
  fromHex,
  fromText,
  leastBitsByPosition,
  mixed,
  noise,
  plainData,
  testCodec,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as nds from '../src';

const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const entry = (id) => nds.formats.find((format) => format.id === id);

testCodec('LZ13', {
  encode: (data) => nds.compressLz13(data, { algorithm: 'ekona' }),
  decode: nds.decompressLz13,
  decodeInto: nds.decompressLz13Into,
  bound: nds.compressBound,
  onlySizes: true,
  sizes: [0, 1, 3, 274, 275, 4097, 65811],
});

for (const level of ['fast', 'default', 'max']) {
  testCodec(`LZ40 ${level}`, {
    encode: (data) => nds.compressLz40(data, { level }),
    decode: nds.decompressLz40,
    decodeInto: nds.decompressLz40Into,
    bound: nds.compressBound,
    sizes: [0, 8, 17, 18, 273, 274, 65809, 65810, 65812],
    onlySizes: level !== 'default',
  });
}

testCodec('LZ10 in chunks', {
  encode: nds.compressLz10Chunked,
  decode: nds.decompressLz10Chunked,
  decodeInto: nds.decompressLz10ChunkedInto,
  fit: (data) => data.subarray(0, 50_000),
  onlySizes: true,
  sizes: [0, 1, 4095, 4096, 4097, 8192, 50_000],
});

describe('LZ13', () => {
  it('states the room that decoding in place needs', () => {
    // After the match, 100 bytes are out and 10 of the 13 are read.
    const file = nds.compressLz13(join(new Uint8Array(100), fromText('abc')), { algorithm: 'ekona' });
    expectBytes(file, fromHex('13 670000  11 670000 20 00 00 051001 616263'));
    // Eight more literals take nine bytes.
    const longer = nds.compressLz13(join(new Uint8Array(100), fromText('abcdefghijk')), { algorithm: 'ekona' });
    expectBytes(longer.subarray(0, 8), fromHex('13 700000  11 6f0000'));
  });

  it('ignores that number, and reads bare LZ11 and uncompressed data', () => {
    const data = mixed(200);
    const bare = nds.compressLz11(data);
    const uncompressed = join(fromHex('00 c80000'), data);
    for (const file of [join(fromHex('13 010000'), bare), bare, uncompressed])
      expectBytes(nds.decompressLz13(file), data);
    for (const file of [bare, uncompressed]) expect(entry('lz13').lostLayoutOf(file)).toHaveLength(1);
    expectError(() => nds.decompressLz13(uncompressed.subarray(0, -1)), 'TRUNCATED');
    expectError(() => nds.decompressLz13(join(fromHex('13 010000'), nds.compress(data))), 'BAD_MAGIC');
  });

  it('refuses data whose work size passes 24 bits', () => {
    expectError(() => nds.compressLz13(new Uint8Array(1 << 24), { level: 'fast' }), 'LIMIT');
  });
});

describe('LZ40', () => {
  // Two literals; matches of 4, 16 + 1 and 272 + 258 at distance 2; the end mark. The flags 3c are stored as c4.
  const file = fromHex('40 290200  c4 6162 2400 200001 21000201 0000');
  const plain = fromText('ab'.repeat(277).slice(0, 553));

  it('reads each size of match, with either type byte', () => {
    expectBytes(nds.decompressLz40(file), plain);
    expectBytes(nds.decompressLz40(join(fromHex('60'), file.subarray(1))), plain);
    expect(nds.compressLz40(plain, { variant: 'lz60' })[0]).toBe(0x60);
  });

  it('counts the end mark as consumed, and does without it', () => {
    const consumed = (input) => nds.decompressLz40Into(input, new Uint8Array(553)).consumed;
    expect(consumed(join(file, new Uint8Array(9)))).toBe(file.length);
    expect(consumed(join(file.subarray(0, -2), noise(9)))).toBe(file.length - 2);
    expectBytes(nds.compressLz40(fromText('abcdefgh')), fromHex('40 080000 00 6162636465666768 80 0000'));
  });

  it('refuses a distance of 0, or one before the start', () => {
    for (const match of ['0400', '3400'])
      expectError(() => nds.decompressLz40(fromHex(`40 060000 e0 6162 ${match}`)), 'CORRUPT');
  });

  it('max is the least that a brute-force parser finds', () => {
    const price = (length, distance) =>
      length < 2 || distance < 2 ? Infinity : length < 16 ? 17 : length < 272 ? 25 : 33;
    for (const data of fc.sample(plainData(500), { seed: 8, numRuns: 60 }).filter((data) => data.length)) {
      const bits = leastBitsByPosition(data, 4095, price).at(-1);
      expect(nds.compressLz40(data, { level: 'max' })).toHaveLength(4 + Math.ceil((bits + 17) / 8));
    }
  });
});

describe('LZ10 in chunks', () => {
  const data = mixed(9000);

  function inChunksOf(chunkSize) {
    const chunks = [];
    for (let from = 0; from < data.length; from += chunkSize)
      chunks.push(nds.compress(data.subarray(from, from + chunkSize)));
    const table = Buffer.alloc(2 * chunks.length);
    chunks.reduce((end, chunk, i) => table.writeUInt16LE(end + chunk.length, 2 * i) && end + chunk.length, 0);
    return join(fromText('LZ77'), fromHex('f7 282300'), table, ...chunks);
  }

  it('writes a table of ends and whole LZ10 files', () => expectBytes(nds.compressLz10Chunked(data), inChunksOf(4096)));

  it('reads chunks of another size, and says that it would not write them', () => {
    expectBytes(nds.decompressLz10Chunked(inChunksOf(1000)), data);
    expect(entry('lz10-chunked').lostLayoutOf(inChunksOf(1000))).toHaveLength(1);
    expect(entry('lz10-chunked').lostLayoutOf(inChunksOf(4096))).toEqual([]);
  });

  it('refuses chunks that do not add up to the size', () => {
    const file = inChunksOf(4096);
    file[5]++;
    expectError(() => nds.decompressLz10Chunked(file), 'CORRUPT');
  });

  it('refuses data that its 16-bit table cannot reach', () => {
    expectError(() => nds.compressLz10Chunked(noise(60_000)), 'LIMIT');
  });
});
