import {
  canRun,
  expectBytes,
  expectError,
  fixture,
  mixed,
  noise,
  pipeThrough,
  plainFixture,
  testCodec,
} from '@x/testkit';
import { streamed, testStreams } from '@x/testkit/stream-suite';
import { describe, expect, it } from 'vitest';
import { compress, createCompressStream, createDecompressStream, decompress, formats, readHeader } from '../src';

// The zstd tool trained the dictionaries (ids 7 and 70000) and wrote the two files with the first.
const one = fixture('one.zsdic');
const two = fixture('two.zsdic');
const named = fixture('units.dict.zst');
const unnamed = fixture('units.no-id.zst');
const units = plainFixture('units.xml');
const { layoutOf } = formats[0];

const calls = {
  encode: (data) => compress(data, { dictionary: one }),
  decode: (data, options) => decompress(data, { ...options, dictionary: [two, one] }),
};
testCodec('with a dictionary', { ...calls, sizes: [0, 1, 131_072, 300_000], onlySizes: true });
testStreams('streams with a dictionary', {
  ...calls,
  createEncodeStream: (options) => createCompressStream({ ...options, dictionary: one }),
  createDecodeStream: (options) => createDecompressStream({ ...options, dictionary: [two, one] }),
  flushes: false,
});

it("does not read a stream's dictionary after the call, when the caller may reuse it", async () => {
  const lent = Uint8Array.from(one);
  const encoder = createCompressStream({ dictionary: lent });
  const decoder = createDecompressStream({ dictionary: lent });
  lent.fill(0);
  expectBytes(await streamed(encoder, units, 999), compress(units, { dictionary: one }));
  expectBytes(await streamed(decoder, named, 999), units);
});

describe('decoding', () => {
  it('picks the dictionary of each frame from a list', async () => {
    const file = Buffer.concat([named, compress(units), compress(units, { dictionary: two }), unnamed]);
    const plain = Buffer.concat(Array(4).fill(units));
    expectBytes(decompress(file, { dictionary: [units, two, one] }), plain);
    expectBytes(await streamed(createDecompressStream({ dictionary: [two, one] }), file, 99), plain);
    expect([named, unnamed].map((frame) => readHeader(frame).dictionaryId)).toEqual([7, undefined]);
  });

  it('asks for a dictionary that a frame names', () => {
    for (const dictionary of [undefined, [], two, [two, units]]) {
      for (const call of [decompress, layoutOf]) {
        expect(expectError(() => call(named, { dictionary }), 'DICTIONARY_REQUIRED').option).toBe('dictionary');
      }
    }
  });

  it('suggests a dictionary for a frame that names none and does not decode', () => {
    expect(expectError(() => decompress(unnamed), 'CORRUPT').option).toBe('dictionary');
  });

  it('does not guess between dictionaries that give different bytes', () => {
    const [right, wrong] = [noise(500, 1), noise(500, 2)];
    const write = (contentChecksum) => compress(right, { dictionary: right, contentChecksum });
    expectBytes(decompress(write(true), { dictionary: [wrong, right] }), right);
    expectError(() => decompress(write(true), { dictionary: wrong }), 'CHECKSUM');
    expectError(() => decompress(write(false), { dictionary: [wrong, right] }), 'DICTIONARY_REQUIRED');
    expectBytes(decompress(write(false), { dictionary: [right, right] }), right);
  });

  it('refuses a list that holds something else', () => {
    expectError(() => decompress(named, { dictionary: [one, 'two.zsdic'] }), 'INVALID_ARGUMENT');
    expectError(() => compress(units, { dictionary: [one] }), 'INVALID_ARGUMENT');
  });
});

describe('encoding', () => {
  const sample = units.subarray(0, 600);

  it('is smaller with a dictionary, and names it unless told not to', () => {
    const withId = compress(sample, { dictionary: one });
    const withoutId = compress(sample, { dictionary: one, storeDictionaryId: false });
    expect(withId.length).toBeLessThan(compress(sample).length * 0.7);
    expect([withId, withoutId].map((frame) => readHeader(frame).dictionaryId)).toEqual([7, undefined]);
    expectBytes(decompress(withoutId, { dictionary: one }), sample);
  });

  it('refuses a damaged dictionary', () => {
    expectError(() => compress(sample, { dictionary: one.subarray(0, 20) }), 'INVALID_ARGUMENT');
  });

  it("keeps an original's dictionary, or that it has none", () => {
    const options = { dictionary: [two, one] };
    expect(layoutOf(named, options)).toEqual({ contentChecksum: true, dictionary: one, storeDictionaryId: true });
    expect(layoutOf(unnamed, options)).toEqual({ contentChecksum: true, dictionary: one, storeDictionaryId: false });
    for (const given of [options, { dictionary: one }, {}]) {
      const layout = layoutOf(compress(units, { contentChecksum: false }), given);
      expect(layout).toStrictEqual({ contentChecksum: false, dictionary: undefined });
    }
  });

  it.skipIf(!canRun('zstd', '--version'))('writes what zstd -D reads', () => {
    for (const name of ['one.zsdic', 'two.zsdic', 'mesh.zst']) {
      const dictionary = fixture(name);
      for (const plain of [Buffer.concat([sample, dictionary]), mixed(3_000_000)]) {
        for (const storeDictionaryId of [true, false]) {
          const packed = compress(plain, { dictionary, storeDictionaryId });
          expectBytes(pipeThrough(packed, 'zstd', '-d', '-D', `test/fixtures/${name}`), plain);
        }
      }
    }
  });
});
