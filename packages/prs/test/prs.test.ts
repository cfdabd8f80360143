import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  leastBits,
  mixed,
  mutate,
  noise,
  outcomeOf,
  plainData,
  plainFixture,
  seededRandom,
  testCodec,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compress, compressBound, decompress, decompressedSize, decompressInto, formats } from '../src/index';

const units = plainFixture('units.xml');

for (const [level, byteOrder] of [
  ['fast', 'little'],
  ['default', 'little'],
  ['default', 'big'],
  ['max', 'little'],
]) {
  testCodec(`PRS, level ${level}, ${byteOrder}-endian`, {
    encode: (data) => compress(data, { level, byteOrder }),
    decode: (data, options) => decompress(data, { byteOrder, ...options }),
    decodeInto: (data, output) => decompressInto(data, output, { byteOrder }),
    bound: compressBound,
    sizes: [7, 8191, 8192, 8193],
  });
}

describe('decoding', () => {
  it.each([
    ['prs-rs', {}],
    ['newserv-optimal', {}],
    ['trailing', {}],
    ['big', { byteOrder: 'big' }],
    ['unterminated', { allowUnterminated: true }],
  ])('reads and measures units.%s.prs', (name, options) => {
    expectBytes(decompress(fixture(`units.${name}.prs`), options), units);
    expect(decompressedSize(fixture(`units.${name}.prs`), options)).toBe(units.length);
  });

  it('needs the end mark unless told otherwise, and a whole command either way', () => {
    expectError(() => decompress(fixture('units.unterminated.prs')), 'TRUNCATED');
    expectError(() => decompress(fromHex('05 41 00'), { allowUnterminated: true }), 'TRUNCATED');
  });

  it('refuses a copy from before the start', () => {
    expectError(() => decompress(fromHex('41 41 fe 00 00')), 'CORRUPT');
    expectError(() => decompressedSize(fromHex('41 41 fe 00 00')), 'CORRUPT');
  });

  it('reads distance 8192 as a copy, and never writes it', () => {
    const data = noise(8192);
    const literals = Array.from({ length: 1024 }, (_, i) => [0xff, ...data.subarray(8 * i, 8 * i + 8)]).flat();
    expectBytes(decompress(Uint8Array.from([...literals, 0x0a, 1, 0, 0, 0])).subarray(8192), data.subarray(0, 3));
    expect(compress(Uint8Array.from([...data, ...data]), { level: 'max' }).length).toBeGreaterThan(16384);
  });

  it('counts the end mark as consumed, and nothing after it', () => {
    const { consumed } = decompressInto(fixture('units.trailing.prs'), new Uint8Array(units.length));
    expect(consumed).toBe(fixture('units.prs-rs.prs').length);
  });

  it('measures just what decoding gives, also for damaged streams', () => {
    const random = seededRandom(1);
    const stream = compress(mixed(150_000));
    for (let i = 0; i < 100; i++) {
      const mutant = mutate(stream, random);
      const summary = (work) => String(outcomeOf(work));
      expect(summary(() => decompressedSize(mutant))).toBe(summary(() => decompress(mutant).length));
    }
  });

  it.each([9, 70])('decodes %i MiB, whose size it cannot know in advance', (mebibytes) => {
    const data = new Uint8Array(mebibytes << 20);
    data.set(mixed(100_000), data.length - 100_000);
    expectBytes(decompress(compress(data, { level: 'fast' })), data);
  });
});

describe('encoding', () => {
  it('opens a control byte only when a bit needs it', () => {
    expectBytes(compress(new Uint8Array(0)), fromHex('02 00 00'));
    expectBytes(compress(fromHex('41')), fromHex('05 41 00 00'));
    expectBytes(compress(fromHex('01020304050607')), fromHex('7f 01020304050607 01 0000'));
    expectBytes(compress(fromHex('41'), { byteOrder: 'big' }), fromHex('a0 41 00 00'));
  });

  it('reaches the minimum that brute force finds at level max', () => {
    const price = (length, distance) => {
      if (length >= 2 && length <= 5 && distance <= 256) return 12;
      return length >= 3 && length <= 9 ? 18 : length <= 256 ? 26 : Infinity;
    };
    const check = (data) => {
      expect(compress(data, { level: 'max' }).length).toBe(Math.ceil((leastBits(data, 8191, price) + 18) / 8));
    };
    fc.assert(fc.property(plainData(450), check), { seed: 1 });
    expect(compress(units, { level: 'max' }).length).toBe(fixture('units.newserv-optimal.prs').length);
  });

  it('is smaller than the greedy parse by default', () => {
    expect(compress(units).length).toBeLessThan(fixture('units.prs-rs.prs').length);
  });
});

describe('detection', () => {
  const [{ detect, layoutOf }] = formats;

  it('knows a stream by a trial decode, and claims no plain file', () => {
    const stream = fixture('units.prs-rs.prs');
    expect(detect(stream, stream.length)).toBe('likely');
    expect(detect(stream.subarray(0, 500), stream.length)).toBe('possible');
    for (const data of [units, noise(5000), new Uint8Array(5000), new Uint8Array(5000).fill(255)]) {
      expect(detect(data, data.length)).toBeUndefined();
    }
  });

  it('tells the byte orders apart', () => {
    expect(layoutOf(fixture('units.big.prs'))).toEqual({ byteOrder: 'big' });
    expect(layoutOf(fixture('units.prs-rs.prs'))).toEqual({});
  });
});
