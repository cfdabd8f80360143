import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  leastBits,
  mixed,
  plainData,
  plainFixture,
  testCodec,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compressBound, compressMio0, compressYay0, decompressYay0Into, formats } from '../src/index';

const units = plainFixture('units.xml');

describe.each(formats.slice(1))('$title', ({ id, encode, decode, decodeInto, detect }) => {
  testCodec('by default', { encode, decode, decodeInto, bound: compressBound });

  it("reads and writes Nintendo's bytes", () => {
    const original = fixture(`units.nintendo.${id}`);
    expectBytes(decode(original), units);
    expectBytes(encode(units, { algorithm: 'nintendo' }), original);
    expect(detect(original)).toBe('certain');
    expect(detect(units)).toBeUndefined();
  });

  it('follows the offsets over gaps', () => {
    expectBytes(decode(fixture(`units.gaps.${id}`)), units);
  });

  it('calls a section beyond the file TRUNCATED', () => {
    for (const field of [8, 12]) {
      expectError(() => decode(encode(units).fill(0xff, field, field + 4)), 'TRUNCATED');
    }
  });

  it('takes the least bits at level max, but for the rounding of its flag words', () => {
    const longest = id === 'mio0' ? 18 : 273;
    const price = (length) => (length < 3 || length > longest ? Infinity : length < 18 || id === 'mio0' ? 17 : 25);
    const check = (data) => {
      const spareBits = 8 * (encode(data, { level: 'max' }).length - 16) - leastBits(data, 4096, price);
      expect(spareBits >= 0 && spareBits < 32).toBe(true);
    };
    fc.assert(fc.property(plainData(300), check), { seed: 1 });
  });
});

it('lays out flags, links and bytes', () => {
  const data = fromText('abcabcabcabcabcabcX');
  expectBytes(compressYay0(data), fromHex('59617930 00000013 00000014 00000016 e8000000 d002 61626358'));
  expectBytes(compressMio0(data), fromHex('4d494f30 00000013 00000014 00000016 e8000000 c002 61626358'));
});

it('finds the end of a stream inside a ROM', () => {
  const stream = compressYay0(mixed(200_000), { algorithm: 'ctgp' });
  const rom = new Uint8Array(300_000).fill(0xff);
  rom.set(stream);
  expect(decompressYay0Into(rom, new Uint8Array(200_000)).consumed).toBe(stream.length);
});

it('has no mk8 for MIO0', () => {
  expectError(() => compressMio0(units, { algorithm: 'mk8' }), 'INVALID_ARGUMENT');
});
