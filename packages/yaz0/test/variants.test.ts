import { expectBytes, expectError, fixture, fromHex, mixed, noise, plainFixture } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compress, decompress, formats, identify, readHeader } from '../src/index';

const units = plainFixture('units.xml');
const [yaz0, yay0, mio0] = formats;
const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const LITTLE = { byteOrder: 'little' };

describe('a little-endian header', () => {
  // Read the other way, 65536 is 256, and 66048 is 131328.
  it.each([1200, 65536, 66048])('is written, read and found for %i bytes', (size) => {
    const data = mixed(size);
    const options = { algorithm: 'nintendo', alignment: 128, ...LITTLE };
    const file = compress(data, options);
    expect(Buffer.from(file).readUInt32LE(4)).toBe(size);
    expect(readHeader(file, LITTLE)).toEqual({ magic: 'Yaz0', size, alignment: 128 });
    expectBytes(decompress(file, LITTLE), data);
    expect(yaz0.detectVariant(file, file.length)).toEqual({ confidence: 'certain', options: LITTLE });
    expect(identify(file)).toEqual(options);
    expect(yaz0.layoutOf(file, LITTLE)).toMatchObject({ alignment: 128, ...LITTLE });
  });

  it.each([65536, 131072, 1 << 24])('is refused without the option, not decoded short, for %i bytes', (size) => {
    const data = new Uint8Array(size);
    data.set(noise(5000));
    for (const padTo of [1, 2048]) {
      const file = compress(data, { ...LITTLE, level: 'fast', padTo });
      expect(expectError(() => decompress(file), 'CORRUPT').option).toBe('byteOrder');
      expect(decompress(file, { byteOrder: 'big' }).length).toBeLessThan(size);
    }
  });

  it.each([0, 0xff])('is not found in a big-endian file in a ROM that ends in fill of %i', (fill) => {
    // Read the other way, 8192 is 2 MiB, which decoding the fill can reach exactly.
    const data = mixed(8192);
    for (let length = 1; length <= 18; length++) {
      const file = join(compress(data), noise(length), new Uint8Array(2_500_000).fill(fill));
      expectBytes(decompress(file), data);
      expect(yaz0.detectVariant(file, file.length)).toBeUndefined();
    }
  });

  it('is found from the start of a file', () => {
    const file = compress(mixed(65536), LITTLE);
    expect(yaz0.detectVariant(file.subarray(0, 100), file.length).options).toEqual(LITTLE);
  });

  it.each([0, 256, 65536, 66048])('is not found in a big-endian file of %i bytes, whole, filled or cut', (size) => {
    const file = compress(mixed(size));
    for (const variant of [file, join(file, new Uint8Array(20_000)), file.subarray(0, file.length >> 1)]) {
      expect(yaz0.detectVariant(variant, variant.length)).toBeUndefined();
    }
  });
});

it("keeps Yaz1 and the header's last word", () => {
  const options = { algorithm: 'nintendo', magic: 'Yaz1', reserved: 0x01020304 };
  const file = compress(units, options);
  expectBytes(join(file.subarray(0, 4), file.subarray(12, 16)), fromHex('59617a31 01020304'));
  expect(identify(file)).toEqual(options);
  expect(yaz0.layoutOf(file)).toEqual({ magic: 'Yaz1', reserved: 0x01020304 });
});

it.each([
  [yay0, 32],
  [mio0, 16],
])('pads $0.id, and finds that it is padded', ({ encode, layoutOf }, padTo) => {
  const bare = encode(units, { algorithm: 'nintendo' });
  const file = encode(units, { algorithm: 'nintendo', padTo });
  expectBytes(file, join(bare, new Uint8Array(padTo - (bare.length % padTo))));
  expect(identify(file)).toEqual({ algorithm: 'nintendo', padTo });
  expect([layoutOf(file), layoutOf(bare)]).toEqual([{ padTo }, {}]);
});

it.each(formats)('says that $id loses what follows the stream, but not padding', ({ encode, lostLayoutOf }) => {
  expect(lostLayoutOf(join(encode(units), noise(12)))).toEqual(['the 12 bytes after the stream']);
  expect(lostLayoutOf(encode(units, { padTo: 2048 }))).toEqual([]);
});

it('does not take a spare flag byte for padding', () => {
  const file = join(compress(noise(16), { algorithm: 'n64' }), fromHex('ff'));
  expect([yaz0.layoutOf(file), yaz0.lostLayoutOf(file)]).toEqual([{}, []]);
});

it('says that gaps between sections are lost', () => {
  expect(yay0.lostLayoutOf(fixture('units.gaps.yay0'))).toContain('the spacing of its three sections');
});
