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
  withBackend,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compress, compressBound, decompress, decompressInto, formats } from '../src';

for (const level of ['fast', 'default', 'max']) {
  testCodec(`lzo1x ${level}`, {
    encode: (data) => compress(data, { level }),
    decode: decompress,
    decodeInto: decompressInto,
    bound: compressBound,
    sizes: [18, 19, 238, 239, 273, 274, 131_071, 131_072, 131_073],
  });
}

/** One literal, then a match of it whose length has `zeros` extension bytes. */
function longMatch(zeros) {
  return Buffer.concat([fromHex('12 78 20'), new Uint8Array(zeros), fromHex('01 00 00  11 00 00')]);
}

describe('decoding', () => {
  it.each([
    ['units.1.lzo1x', 'units.xml'],
    ['units.999.lzo1x', 'units.xml'],
    ['mesh.999.lzo1x', 'mesh.bin'],
  ])("reads liblzo2's %s, with and without its size", (file, name) => {
    const plain = plainFixture(name);
    expectBytes(decompress(fixture(file)), plain);
    expectBytes(decompress(fixture(file), { size: plain.length }), plain);
  });

  it.each(['wasm', 'js'])('reads every instruction, as %s', (backend) => {
    const plain = withBackend(backend, () => decompress(fixture('all-instructions.lzo1x')));
    expect(sha256(plain)).toBe('8a8b32a451f3cb874b4d2305dbdf6fbeeeb2dc01142301527d98e81a733ca24c');
  });

  it("reads a length whose extension is longer than the kernel's window", () => {
    const size = 1 + 2 + 31 + 70_000 * 255 + 1;
    expectBytes(decompress(longMatch(70_000)), new Uint8Array(size).fill(0x78));
  });

  it('meets a length over 2^31 with LIMIT', () => {
    expectError(() => decompress(longMatch(9_000_000), { maxOutputSize: 1 << 20 }), 'LIMIT');
  });

  it('holds to a given size', () => {
    const encoded = fixture('units.1.lzo1x');
    expectError(() => decompress(encoded, { size: 12255 }), 'CORRUPT');
    expectError(() => decompress(encoded, { size: 12257 }), 'CORRUPT');
    expectError(() => decompress(encoded, { size: 2 ** 29 }), 'TRUNCATED');
    expectError(() => decompress(encoded, { size: 12256, maxOutputSize: 100 }), 'LIMIT');
    expectError(() => decompressInto(encoded, new Uint8Array(20_000), { size: 12255 }), 'CORRUPT');
    expectError(() => decompressInto(encoded, new Uint8Array(20_000), { maxOutputSize: 100 }), 'LIMIT');
  });

  it.each([
    ['no bytes', '', 'TRUNCATED'],
    ['a missing end marker', '12 78', 'TRUNCATED'],
    ['a distance before the start', '12 78 44 00 11 00 00', 'CORRUPT'],
    ['bytes after the end marker', '12 78 11 00 00 00', 'CORRUPT'],
  ])('refuses %s', (_, hex, code) => {
    expectError(() => decompress(fromHex(hex)), code);
  });

  it('finds the end of a stream inside other data', () => {
    const encoded = fixture('units.999.lzo1x');
    const result = decompressInto(Buffer.concat([encoded, noise(1000)]), new Uint8Array(20_000));
    expect(result).toEqual({ written: 12256, consumed: encoded.length });
  });
});

describe('encoding', () => {
  it('writes the shortest streams as liblzo2 does', () => {
    expectBytes(compress(new Uint8Array(0)), fromHex('11 00 00'));
    expectBytes(compress(fromText('x')), fromHex('12 78 11 00 00'));
  });

  it.each([
    ['default', 'units.1.lzo1x', 'units.xml', 1.02],
    ['max', 'units.999.lzo1x', 'units.xml', 1.01],
    ['max', 'mesh.999.lzo1x', 'mesh.bin', 1.015],
  ])("at %s is about as small as liblzo2's %s, or smaller", (level, file, name, ratio) => {
    expect(compress(plainFixture(name), { level }).length).toBeLessThanOrEqual(fixture(file).length * ratio);
  });

  it("round-trips output larger than the kernel's, and a run longer than 16 MiB", () => {
    const plain = Buffer.concat([mixed(1000), noise(2 ** 24 + 5000), periodic(300_000, 100), mixed(200_000)]);
    expectBytes(decompress(compress(plain)), plain);
  });

  it.each([1024, 1025, 2048, 2049, 3072, 3073, 16384, 16385, 32768, 49151, 49152])(
    'round-trips short and long repeats from %i bytes back',
    (distance) => {
      const plain = periodic(distance + 4000, distance);
      for (let at = distance, gap = 0; at < plain.length; at += 1 + (gap++ % 7 ? gap % 5 : gap % 47))
        plain[at] ^= 1 + (at % 255);
      for (const level of ['fast', 'max']) expectBytes(decompress(compress(plain, { level })), plain);
    },
  );

  const liblzo2 = systemDecoder('liblzo2.so.2', 'lzo1x_decompress_safe');
  it.skipIf(!liblzo2).each(['fast', 'max'])('writes what liblzo2 reads, at %s', (level) => {
    const plain = Buffer.concat([mixed(400_000), noise(70_000), noise(50_000, 2, 24), plainFixture('mesh.bin')]);
    expectBytes(liblzo2(compress(plain, { level }), plain.length), plain);
  });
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
    expect(detect(new Uint8Array(65536), 1e6)).toBeUndefined();
  });
});
