import { deflateSync, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { expectBytes, expectError, fixture, fromHex, mixed, noise, plainFixture, testCodec } from '@x/testkit';
import { streamed, testStreams } from '@x/testkit/stream-suite';
import { describe, expect, it } from 'vitest';
import * as portable from '../src';
import * as node from '../src/index-node';
import * as nodeStreams from '../src/node';

// The fixtures were written by Python's zlib, the one with a dictionary from the first 2000 bytes of its data.
const units = plainFixture('units.xml');
const dictionary = units.subarray(0, 2000);
const wrapped = fixture('units.zlib');
const bare = fixture('units.deflate');
const MIB = 2 ** 20;

describe.each([
  ['in Node', node],
  ['elsewhere', portable],
])('%s', (_, { compress, decompress, compressRaw, decompressRaw, formats }) => {
  const [zlib, deflate] = formats;

  describe.each([
    [zlib, wrapped, inflateSync],
    [deflate, bare, inflateRawSync],
  ])('$id', (format, file, peer) => {
    const { encode, decode, decodeInto } = format;
    testCodec('calls', {
      encode,
      decode,
      decodeInto,
      sizes: [0, 1, 65536, 262_143, 262_144, 262_145],
      onlySizes: true,
    });
    testStreams('web streams', { ...format, flushes: true });

    it('is read inside a larger file', () => {
      const output = new Uint8Array(units.length);
      for (const tail of [[], [0], [0x78, 0x9c, 1, 2], file]) {
        const result = decodeInto(Buffer.concat([file, Buffer.from(tail)]), output.fill(0));
        expect(result).toEqual({ written: units.length, consumed: file.length });
        expectBytes(output, units);
      }
    });

    it('uses the last 32 KiB of a dictionary, as zlib does', async () => {
      const long = Buffer.concat([noise(40_000), units]);
      const packed = encode(units, { dictionary: long });
      expect(packed.length).toBeLessThan(300);
      expectBytes(peer(packed, { dictionary: long }), units);
      expectBytes(decode(packed, { dictionary: long }), units);
      expectBytes(await streamed(format.createEncodeStream({ dictionary: long }), units, 999), packed);
      expectBytes(await streamed(format.createDecodeStream({ dictionary: long }), packed, 1), units);
      expectBytes(decode(file, { dictionary }), units);
      expectBytes(encode(units, { dictionary: new Uint8Array(0) }), encode(units));
    });

    it("does not read a stream's dictionary after the call, when the caller may reuse it", async () => {
      const packed = encode(units, { dictionary });
      const lent = Uint8Array.from(dictionary);
      const encoder = format.createEncodeStream({ dictionary: lent });
      const decoder = format.createDecodeStream({ dictionary: lent });
      lent.fill(0);
      expectBytes(await streamed(encoder, units, 999), packed);
      expectBytes(await streamed(decoder, packed, 999), units);
    });

    it("keeps an original's dictionary, or that it has none", () => {
      expect(format.layoutOf(encode(units, { dictionary }), { dictionary })).toStrictEqual({ dictionary });
      expect(format.layoutOf(file, { dictionary })).toStrictEqual({ dictionary: undefined });
    });

    it('counts a file that expands a thousandfold before it keeps it', () => {
      const plain = new Uint8Array(34 * MIB).fill(9);
      const bomb = (format === zlib ? node.compress : node.compressRaw)(plain, { level: 'fast' });
      expectError(() => decode(bomb, { maxOutputSize: 33 * MIB }), 'LIMIT');
      expectBytes(decode(bomb), plain);
    });
  });

  it.each([
    ['no bytes', '', 'TRUNCATED'],
    ['half a header', '78', 'TRUNCATED'],
    ['a header that is no multiple of 31', '78 9d 03 00 00 00 00 01', 'BAD_MAGIC'],
    ['a window over 32 KiB', '88 1c 03 00 00 00 00 01', 'BAD_MAGIC'],
    ['a stream that was flushed and not finished', '78 9c 00 00 00 ff ff', 'TRUNCATED'],
    ['a reserved block type', '78 9c 07', 'CORRUPT'],
    ['a wrong Adler-32', '78 9c 03 00 00 00 00 02', 'CHECKSUM'],
    ['a zero after the end', '78 9c 03 00 00 00 00 01 00', 'CORRUPT'],
  ])('refuses %s', (_, hex, code) => {
    expectError(() => decompress(fromHex(hex)), code);
  });

  it('reads a stream that states a smaller window than it uses', () => {
    const plain = Buffer.concat([noise(5000), noise(5000)]);
    expectBytes(decompress(Buffer.concat([fromHex('08 1d'), deflateSync(plain).subarray(2)])), plain);
  });

  it('says that a small window is lost, since a reader may insist on it', () => {
    expect(() => inflateSync(compress(units), { windowBits: 12 })).toThrow();
    expect(zlib.lostLayoutOf(deflateSync(units, { windowBits: 12 }))).toEqual([expect.stringMatching(/of 4096 bytes/)]);
    expect(zlib.lostLayoutOf(wrapped)).toEqual([]);
  });

  it('asks for a dictionary', () => {
    const file = fixture('units.dict.zlib');
    expectBytes(decompress(file, { dictionary }), units);
    for (const options of [{}, { dictionary: units }]) {
      expect(expectError(() => decompress(file, options), 'DICTIONARY_REQUIRED').option).toBe('dictionary');
      expectError(() => zlib.layoutOf(file, options), 'DICTIONARY_REQUIRED');
    }
    expect(expectError(() => decompressRaw(compressRaw(units, { dictionary })), 'CORRUPT').option).toBe('dictionary');
  });

  it('names the format that it was given by mistake, and no other', () => {
    const hints = (decode, code, files) => files.map((file) => expectError(() => decode(file), code).looksLike);
    const [gzip, zstd] = [gzipSync(units), fromHex('28 b5 2f fd 20 00 01 00 00')];
    expect(hints(decompress, 'BAD_MAGIC', [gzip, zstd, bare, units])).toEqual(['gzip', 'zstd', 'deflate', undefined]);
    expect(hints(decompressRaw, 'CORRUPT', [gzip, zstd, wrapped, fromHex('07')])).toEqual([
      'gzip',
      'zstd',
      'zlib',
      undefined,
    ]);
  });

  it('is detected by a trial decode', () => {
    const detect = (data, size = data.length) => formats.map((format) => format.detect(data, size));
    expect(detect(wrapped)).toEqual(['certain', undefined]);
    expect(detect(bare)).toEqual([undefined, 'likely']);
    expect(detect(Buffer.concat([wrapped, units]))).toEqual(['likely', undefined]);
    expect(detect(compress(mixed(99_000)).subarray(0, 4096), 50_000)).toEqual(['likely', undefined]);
    expect(detect(compressRaw(mixed(99_000)).subarray(0, 4096), 50_000)).toEqual([undefined, 'possible']);
    expect(detect(fixture('units.dict.zlib'))).toEqual(['possible', undefined]);
    for (const other of [
      units,
      new Uint8Array(0),
      new Uint8Array(999),
      Buffer.concat([fromHex('78 9c'), noise(999)]),
    ]) {
      expect(detect(other)).toEqual([undefined, undefined]);
    }
  });
});

testStreams("zlib's Node streams", {
  ...node.formats[0],
  createEncodeStream: nodeStreams.createCompressStream,
  createDecodeStream: nodeStreams.createDecompressStream,
  flushes: true,
});

testStreams("deflate's Node streams", {
  ...node.formats[1],
  createEncodeStream: nodeStreams.createCompressRawStream,
  createDecodeStream: nodeStreams.createDecompressRawStream,
  flushes: true,
});

describe('a decoder that Node uses again', () => {
  it('keeps nothing of a stream that was whole, cut, damaged or too large', () => {
    const needsHistory = node.compressRaw(dictionary, { dictionary });
    const earlierCalls = [
      () => node.decompressRaw(bare),
      () => expectError(() => node.decompressRaw(bare.subarray(0, 999)), 'TRUNCATED'),
      () => expectError(() => node.decompressRaw(fromHex('ffff')), 'CORRUPT'),
      () => expectError(() => node.decompressRawInto(bare, new Uint8Array(99)), 'OUTPUT_TOO_SMALL'),
      () => node.decompressRaw(needsHistory, { dictionary }),
    ];
    for (const earlier of earlierCalls) {
      earlier();
      expectBytes(node.decompressRaw(bare), units);
      earlier();
      expect(() => node.decompressRaw(needsHistory)).toThrow();
    }
  });

  it('is not shared by two streams that are open at once', async () => {
    node.decompress(wrapped);
    const results = await Promise.all([99, 77].map((step) => streamed(node.createDecompressStream(), wrapped, step)));
    for (const result of results) expectBytes(result, units);
  });
});
