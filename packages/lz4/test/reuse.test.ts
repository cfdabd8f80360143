import { spoilMemory } from '@x/kernel/host';
import { expectBytes, expectError, mixed, mutate, noise, outcomeOf, seededRandom, withBackend } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compress,
  createCompressStream,
  createDecoder,
  createDecompressStream,
  createEncoder,
  decompress,
} from '../src/index';
import { join } from './helpers';

const REUSE = { reuseBuffers: true };
// Short sequences, a very long match, very long literals, and enough noise for a block that is stored.
const data = join(mixed(900_000), new Uint8Array(700_000), mixed(400_000, 2), noise(1_300_000), mixed(600_000, 3));

/** Copies each piece at once, and runs other LZ4 work between pieces. */
function through(core, input, chunkSize) {
  const pieces = [];
  const chunk = new Uint8Array(chunkSize);
  for (let at = 0; at < input.length; at += chunkSize) {
    const part = input.subarray(at, at + chunkSize);
    chunk.set(part);
    for (const piece of core.push(chunk.subarray(0, part.length))) {
      if (pieces.length < 3) spoilMemory(0xee);
      pieces.push(piece.slice());
    }
  }
  return join(pieces, core.end());
}

describe.each([
  {},
  { blockSize: 1 << 20, independentBlocks: false, contentSize: false },
  { blockSize: 1 << 20, blockChecksum: true },
  { blockSize: 1 << 20, dictionary: mixed(50_000, 2) },
  { blockSize: 65536 },
])('reuseBuffers, case %#', (options) => {
  const file = compress(data, options);

  it.each([70_001, 1 << 17, 1 << 22])('gives the same bytes from chunks of %i', (size) => {
    expectBytes(through(createEncoder({ ...options, ...REUSE }), data, size), file);
    expectBytes(through(createDecoder({ dictionary: options.dictionary, ...REUSE }), file, size), data);
  });
});

describe('reuseBuffers', () => {
  const file = compress(data);

  it('decodes the same as JavaScript', () => {
    expectBytes(
      withBackend('js', () => through(createDecoder(REUSE), file, 100_000)),
      data,
    );
  });

  it('starts a large block before it is whole, and writes into one buffer', () => {
    const decoder = createDecoder(REUSE);
    const text = compress(noise(3_000_000, 1, 4));
    const buffers = Array.from(decoder.push(text.subarray(0, -100)), (piece) => piece.buffer);
    expect(buffers.length).toBeGreaterThan(8);
    expect(new Set(buffers).size).toBeLessThan(3);
  });

  it('returns pieces from end() that do not overwrite each other', () => {
    const [encoder, decoder] = [createEncoder({ blockSize: 65536, ...REUSE }), createDecoder(REUSE)];
    encoder.push(data);
    decoder.push(join(encoder.end()));
    expectBytes(join(decoder.end()), data);
  });

  it('fails as decompress does on cut and damaged input', () => {
    const random = seededRandom(5);
    const unchecked = compress(noise(1_000_000, 1, 4), { contentChecksum: false });
    for (let i = 0; i < 60; i++) {
      const bad = i % 4 ? mutate(unchecked, random) : unchecked.subarray(0, random(unchecked.length));
      const expected = outcomeOf(() => decompress(bad));
      const found = outcomeOf(() => through(createDecoder(REUSE), bad, 150_000));
      if (expected instanceof Uint8Array) expectBytes(found, expected);
      else expect(found.code).toBe(expected.code);
    }
  });

  it('holds to maxOutputSize and to the block size of the header', () => {
    expectError(() => through(createDecoder({ maxOutputSize: 500_000, ...REUSE }), file, 1 << 17), 'LIMIT');
    const tooLarge = compress(noise(1_100_000, 1, 4));
    tooLarge.set(compress(data, { blockSize: 1 << 20 }).subarray(0, 7));
    expectError(() => through(createDecoder(REUSE), tooLarge, 1 << 17), 'CORRUPT');
  });

  it('is refused by streams, which queue their pieces', () => {
    expectError(() => createDecompressStream(REUSE), 'INVALID_ARGUMENT');
    expectError(() => createCompressStream(REUSE), 'INVALID_ARGUMENT');
    expectError(() => createDecoder({ reuseBuffers: 1 }), 'INVALID_ARGUMENT');
  });
});
