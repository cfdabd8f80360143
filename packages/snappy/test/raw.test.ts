import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  mixed,
  noise,
  periodic,
  plainFixture,
  sha256,
  systemDecoder,
  testCodec,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compress, compressBound, decompress, decompressInto, formats, readHeader } from '../src';

for (const level of ['fast', 'default', 'max']) {
  testCodec(`snappy ${level}`, {
    encode: (data) => compress(data, { level }),
    decode: decompress,
    decodeInto: decompressInto,
    bound: compressBound,
    sizes: [60, 61, 64, 65, 67, 68, 256, 257, 131_071, 131_072, 131_073],
  });
}

describe('decoding', () => {
  it("reads libsnappy's output", () => {
    expectBytes(decompress(fixture('units.snappy')), plainFixture('units.xml'));
  });

  it('reads every kind of element, and copies from more than 64 KiB back', () => {
    expect(sha256(decompress(fixture('all-elements.snappy')))).toBe(
      '3eb8111e565d1e84ddffd819782575b59e45485ba66192d78d9e50c9ad8f6765',
    );
  });

  it('copies from far behind output that has left the window', () => {
    const plain = noise(600_000);
    const stream = Buffer.concat([fromHex('c4 cf 24  f8 bf 27 09'), plain, fromHex('0f c0 27 09 00')]);
    expectBytes(decompress(stream), Buffer.concat([plain, plain.subarray(0, 4)]));
    stream[stream.length - 4]++;
    expectError(() => decompress(stream), 'CORRUPT');
  });

  it('accepts a padded size', () => {
    expectBytes(decompress(fromHex('81 80 80 80 00  00 78')), fromText('x'));
  });

  it.each([
    ['no bytes', '', 'TRUNCATED'],
    ['a size over 32 bits', 'ff ff ff ff 10', 'CORRUPT'],
    ['a size that the elements cannot reach', 'ff ff ff 7f 00 78', 'TRUNCATED'],
    ['a size over the limit', 'ff ff ff ff 0f 00 78', 'LIMIT'],
    ['a distance of 0', '05 00 78 01 00', 'CORRUPT'],
    ['a distance before the start', '05 00 78 01 02', 'CORRUPT'],
    ['a distance of 2^32 - 1', '05 00 78 0f ff ff ff ff', 'CORRUPT'],
    ['a copy past the size', '04 00 78 01 01', 'CORRUPT'],
    ['a literal past the size', '01 04 78 78', 'CORRUPT'],
    ['a literal of 2^32 bytes', '01 fc ff ff ff ff 78', 'CORRUPT'],
    ['a literal of 2^31 bytes', '01 fc ff ff ff 7f 78', 'CORRUPT'],
    ['bytes after the end', '01 00 78 00', 'CORRUPT'],
  ])('refuses %s', (_, hex, code) => {
    expectError(() => decompress(fromHex(hex)), code);
  });

  it('finds the end of a stream inside other data, also when it is written over', () => {
    const plain = mixed(300_000);
    const encoded = compress(plain);
    const pool = new Uint8Array(plain.length + 100).fill(7);
    pool.set(encoded, 10);
    expect(decompressInto(pool.subarray(10), pool)).toEqual({ written: plain.length, consumed: encoded.length });
    expectBytes(pool.subarray(0, plain.length), plain);
  });

  it('reads the size alone', () => {
    expect(readHeader(fixture('units.snappy').subarray(0, 5))).toEqual({ size: 12256 });
  });
});

describe('encoding', () => {
  it('is no larger than libsnappy, and a tenth smaller at max', () => {
    const { length } = fixture('units.snappy');
    expect(compress(plainFixture('units.xml')).length).toBeLessThanOrEqual(length);
    expect(compress(plainFixture('units.xml'), { level: 'max' }).length).toBeLessThan(length * 0.9);
  });

  it("round-trips output larger than the kernel's, and a literal longer than 16 MiB", () => {
    const plain = Buffer.concat([noise(2 ** 24 + 5000), periodic(300_000, 100), mixed(200_000)]);
    expectBytes(decompress(compress(plain)), plain);
  });

  it.each([2047, 2048, 65534, 65535, 65536])('round-trips a repeat from %i bytes back', (distance) => {
    const plain = periodic(distance * 2 + 3000, distance);
    for (const level of ['fast', 'max']) expectBytes(decompress(compress(plain, { level })), plain);
  });

  const libsnappy = systemDecoder('libsnappy.so.1', 'snappy_uncompress');
  it.skipIf(!libsnappy).each(['fast', 'max'])('writes what libsnappy reads, at %s', (level) => {
    const plain = Buffer.concat([mixed(400_000), noise(70_000), plainFixture('mesh.bin')]);
    expectBytes(libsnappy(compress(plain, { level }), plain.length), plain);
  });
});

it('names the function for framed Snappy', () => {
  expect(expectError(() => decompress(fixture('units.sz')), 'BAD_MAGIC').message).toContain('call decompressFramed');
});

describe('detection', () => {
  const detect = (data, size = data.length) => formats[0].detect(data, size);

  it('finds a whole stream likely, and the start of one possible', () => {
    const encoded = compress(mixed(300_000));
    expect(detect(encoded)).toBe('likely');
    expect(detect(encoded.subarray(0, 65536), encoded.length)).toBe('possible');
  });

  it('passes over other data', () => {
    for (const name of ['units.xml', 'tiles.bin', 'mesh.bin', 'noise.bin'])
      expect(detect(plainFixture(name))).toBeUndefined();
    expect(detect(new Uint8Array(0))).toBeUndefined();
    expect(detect(new Uint8Array(1000))).toBeUndefined();
  });
});
