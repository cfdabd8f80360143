import { expectBytes, expectError, fixture, fromHex, mixed, noise, plainFixture } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressHuffman,
  compressLz11,
  compressRle,
  decompress,
  formats,
  identify,
  readHeader,
} from '../src';
import { tokensOf } from './reference';

const units = plainFixture('units.xml');
const entry = (id) => formats.find((format) => format.id === id);
const join = (...parts) => new Uint8Array(Buffer.concat(parts));

/** Data whose stream, as `encode` writes it, needs two or three bytes to end on a word. */
function unaligned(encode) {
  for (let size = 5000; ; size++) {
    const data = join(units.subarray(0, size), new Uint8Array(9), noise(size % 8));
    if ([1, 2].includes(encode(data).length % 4)) return data;
  }
}

describe('padTo', () => {
  it.each([
    ['lz10', { algorithm: 'ekona' }, 1],
    ['lz10', { algorithm: 'gbagfx' }, 4],
    ['lz11', { algorithm: 'ekona' }, 1],
    ['nds-rle', { algorithm: 'gbagfx' }, 4],
  ])('is apart from the algorithm in %s with %j, and is identified', (id, method, byDefault) => {
    const { encode, layoutOf } = entry(id);
    const data = unaligned((data) => encode(data, { ...method, padTo: 1 }));
    const bare = encode(data, { ...method, padTo: 1 });
    for (const padTo of [1, 4, 8192]) {
      const file = encode(data, { ...method, padTo });
      expectBytes(file, join(bare, new Uint8Array((padTo - (bare.length % padTo)) % padTo)));
      expect(identify(file)).toEqual(padTo === byDefault ? method : { ...method, padTo });
      expect(layoutOf(file)).toEqual(padTo === 1 ? {} : { padTo });
    }
  });

  it.each(formats.filter(({ options }) => options.encode.padTo))(
    'pads $id, even when it is empty',
    ({ encode, decode }) => {
      for (const data of [new Uint8Array(0), mixed(40_000)]) {
        const bare = encode(data);
        const file = encode(data, { padTo: 65536 });
        expectBytes(file, join(bare, new Uint8Array(65536 - bare.length)));
        expectBytes(decode(file), data);
      }
    },
  );

  it('is refused without a header, where it would be read as data', () => {
    for (const encode of [compress, compressRle]) {
      expectError(() => encode(units, { header: false, padTo: 4 }), 'INVALID_ARGUMENT');
    }
  });
});

describe('prefix', () => {
  it.each([
    [compressRle, {}, '01000000'],
    [compress, {}, '02000000'],
    [compressHuffman, { bits: 4 }, '03000000'],
    [compressHuffman, { bits: 8 }, '04000000'],
  ])("writes and reads Professor Layton's number (%#)", (encode, options, number) => {
    const file = encode(units, { ...options, prefix: 'layton' });
    expectBytes(file, join(fromHex(number), encode(units, options)));
    expectBytes(decompress(file), units);
    expectBytes(decompress(file, { prefix: 'layton' }), units);
    expect(entry(readHeader(file).format).detect(file, file.length)).toBe('likely');
    expectBytes(encode(units, identify(file)), file);
  });

  it('refuses a number that is not that of the format, and a file without the prefix asked for', () => {
    expectError(() => decompress(join(fromHex('01000000'), compress(units))), 'BAD_MAGIC');
    expectError(() => decompress(compress(units), { prefix: 'layton' }), 'BAD_MAGIC');
  });

  it.each(['lz10', 'lz11', 'nds-rle', 'nds-huffman', 'nds-diff'])('keeps four letters before %s', (id) => {
    const { encode, layoutOf } = entry(id);
    const file = join(Buffer.from('LZ77'), encode(units));
    expect(layoutOf(file).prefix).toBe('LZ77');
    expectBytes(encode(units, identify(file)), file);
  });
});

it('ekona writes the longest and farthest match in LZ11', () => {
  const block = noise(300);
  const data = join(block, fromHex('01'), block, fromHex('02'), block, new Uint8Array(70_000));
  const matches = tokensOf(compressLz11(data, { algorithm: 'ekona' }).subarray(4), 'lz11').filter(
    (token) => token.length > 16,
  );
  expect(matches).toEqual([
    { length: 300, distance: 301 },
    { length: 300, distance: 602 },
    { length: 65808, distance: 2 },
    { length: 4190, distance: 4096 },
  ]);
});

describe('layoutOf', () => {
  it.each(['lz10', 'lz11', 'lz13', 'lz40', 'lz10-chunked'])('gives up VRAM safety only if the %s file did', (id) => {
    const { encode, layoutOf } = entry(id);
    const data = join(units.subarray(0, 5000), new Uint8Array(400));
    expect(layoutOf(encode(data))).not.toHaveProperty('vramSafe');
    expect(layoutOf(encode(data, { vramSafe: false })).vramSafe).toBe(false);
  });

  it("keeps Huffman's width, and the lack of a header", () => {
    expect(entry('nds-huffman').layoutOf(fixture('tiny.cue-4.huff'))).toEqual({ bits: 4 });
    const file = compress(units, { algorithm: 'gbagfx', header: false });
    expect(entry('lz10').identify(file, { header: false })).toEqual({ algorithm: 'gbagfx', header: false });
  });
});

it('lostLayoutOf names what the options cannot keep', () => {
  const { layoutOf, lostLayoutOf } = entry('nds-rle');
  const bare = compressRle(unaligned(compressRle));
  const junk = new Uint8Array(4 - (bare.length % 4)).fill(0xcd);
  expect(lostLayoutOf(bare)).toEqual([]);
  expect(layoutOf(join(bare, junk))).toEqual({ padTo: 4 });
  expect(lostLayoutOf(join(bare, junk))).toEqual([
    `the value of the ${junk.length} bytes of padding (zeros are written)`,
  ]);
  expect(lostLayoutOf(join(bare, noise(12)))).toEqual(['the 12 bytes after the stream']);
  expect(entry('lz10').lostLayoutOf(fixture('tail.size32.lz10'))).toEqual(['the 32-bit size in its header']);
});
