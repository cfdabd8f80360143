import { expectBytes, expectError, fixture, fromHex, noise, plainData, testCodec } from '@x/testkit';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import * as dos from '../src';

testCodec('cmp-rle-bash', { encode: dos.compressRleBash, decode: dos.decompressRleBash, whenCut: 'prefix' });
testCodec('cmp-rle-id', {
  encode: dos.compressRleId,
  decode: dos.decompressRleId,
  whenCut: 'prefix',
  sizes: [65_280, 65_281],
});
// Half of a marker that is cut off reads as an odd last byte.
testCodec('cmp-rlew-id', {
  encode: dos.compressRlew,
  decode: dos.decompressRlew,
  whenCut: 'anything',
  sizes: [131_070, 131_072],
});
testCodec('cmp-rle-ccomic', {
  encode: dos.compressRleCcomic,
  decode: dos.decompressRleCcomic,
  fit: (data) => data.subarray(0, Math.min(262_140, data.length & ~3)),
});

it.each([
  ['runs.bash', 'runs.bin', dos.compressRleBash, dos.decompressRleBash, {}],
  ['runs.c256.rleid', 'runs.bin', dos.compressRleId, dos.decompressRleId, { chunkLength: 256 }],
  ['runs.ccomic', 'runs.bin', dos.compressRleCcomic, dos.decompressRleCcomic, {}],
  ['words.abcd.rlew', 'words.bin', dos.compressRlew, dos.decompressRlew, { code: 0xabcd }],
])("reads and writes gamecomp's %s", (name, plain, compress, decompress, options) => {
  expectBytes(decompress(fixture(name), options), fixture(plain));
  expectBytes(compress(fixture(plain), options), fixture(name));
});

describe('cmp-rle-bash', () => {
  it('round-trips a run of the marker of every length', () => {
    for (let length = 1; length < 520; length++) {
      const data = Uint8Array.from([1, ...Array(length).fill(0x90), 2]);
      expectBytes(dos.decompressRleBash(dos.compressRleBash(data)), data);
    }
  });

  it('repeats a zero when nothing came before', () => {
    expectBytes(dos.decompressRleBash(fromHex('9003 9001')), fromHex('0000'));
  });

  it('notices a marker without its count', () => {
    expectError(() => dos.decompressRleBash(fromHex('41 90')), 'TRUNCATED');
  });
});

describe('cmp-rle-id', () => {
  it('overwrites what a packet left past the end of a chunk', () => {
    expectBytes(
      dos.decompressRleId(fixture('rewind.rleid'), { chunkLength: 64, outputLength: 195 }),
      fixture('rewind.bin'),
    );
  });

  it('round-trips with any chunkLength, or refuses it', () => {
    const lengths = fc.oneof(
      fc.integer({ min: 1, max: 400 }),
      fc.integer({ min: 1, max: 40 }).map((n) => 16 * n),
    );
    const property = fc.property(plainData(1000), lengths, (data, chunkLength) => {
      const encode = () => dos.compressRleId(data, { chunkLength });
      if (chunkLength % 16 && data.length > chunkLength) expectError(encode, 'INVALID_ARGUMENT');
      else expectBytes(dos.decompressRleId(encode(), { chunkLength }), data);
    });
    fc.assert(property, { seed: 9, numRuns: 400 });
  });

  it('cuts to outputLength inside any packet, and applies the limit to what is left', () => {
    const data = Buffer.concat([noise(200), new Uint8Array(200)]);
    const encoded = dos.compressRleId(data);
    for (let outputLength = 1; outputLength < 410; outputLength++) {
      const options = { outputLength, maxOutputSize: outputLength };
      expectBytes(dos.decompressRleId(encoded, options), data.subarray(0, outputLength));
    }
  });
});

describe('cmp-rle-ccomic', () => {
  it.each([5, 262_144])('refuses %i bytes', (size) => {
    expectError(() => dos.compressRleCcomic(new Uint8Array(size)), 'INVALID_ARGUMENT');
  });

  it('does not clip the last packet, and ignores what follows', () => {
    expectBytes(dos.decompressRleCcomic(fromHex('0100 00 8509 8101')), fromHex('0909090909'));
  });

  it('reads to the end when the plane size is 0', () => {
    expectBytes(dos.decompressRleCcomic(fromHex('0000 8209 0107 ff')), fromHex('090907'));
  });
});

describe('cmp-rlew-id', () => {
  it('round-trips data full of its marker', () => {
    const property = fc.property(fc.nat(300), fc.nat(), fc.constantFrom(0, 1, 0x100, 0x101), (size, seed, code) => {
      const data = noise(size, seed, 2);
      expectBytes(dos.decompressRlew(dos.compressRlew(data, { code }), { code }), data);
    });
    fc.assert(property, { seed: 10, numRuns: 300 });
  });

  it('notices a cut inside a run', () => {
    expectError(() => dos.decompressRlew(fromHex('fefe 0500 01')), 'TRUNCATED');
  });

  it('refuses a bomb of 12 GiB', () => {
    expectError(() => dos.decompressRlew(Buffer.alloc(600_000, fromHex('fefe ffff 0000'))), 'LIMIT');
  });
});
