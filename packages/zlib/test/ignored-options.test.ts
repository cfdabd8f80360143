// A runtime that takes the window from a zlib header, as Bun does, and gives bare deflate no dictionary, as Deno does.
import * as real from 'node:zlib';
import { expectBytes, expectError, mixed, noise } from '@x/testkit';
import { streamed } from '@x/testkit/stream-suite';
import { expect, it, vi } from 'vitest';
import { createDecompressStream, decompress, decompressInto, decompressRaw } from '../src/index-node';

vi.mock('../../node-zlib/src/load', () => ({
  zlib: () => ({
    ...real,
    createInflate: (options) => real.createInflate({ ...options, windowBits: 0 }),
    createInflateRaw: (options) => real.createInflateRaw({ ...options, dictionary: undefined }),
  }),
}));

/** Repeats at a distance of 20,000, and is long enough to take several steps. */
const plain = Buffer.alloc(600_000, noise(20_000));

it.each([0, 1, 2, 3, 4, 5, 6])('decodes a stream whose header understates its window as %i', async (window) => {
  for (const dictionary of [undefined, mixed(999)]) {
    const packed = real.deflateSync(plain, { dictionary });
    const unchecked = (window << 12) | 0x800 | (packed[1] & 0xe0);
    packed.writeUInt16BE(Math.ceil(unchecked / 31) * 31);
    expectBytes(decompress(packed, { dictionary }), plain);
    expect(decompressInto(packed, new Uint8Array(plain.length), { dictionary }).consumed).toBe(packed.length);
    expectBytes(await streamed(createDecompressStream({ dictionary }), packed, window ? 999 : 1), plain);
  }
});

it.each([1, 20_000, 32_768, 70_000])('decodes bare deflate with a dictionary of %i bytes, and forgets it', (size) => {
  const dictionary = noise(size);
  const text = Buffer.alloc(25_000, dictionary.subarray(-30_000));
  const packed = real.deflateRawSync(text, { dictionary });
  expectBytes(decompressRaw(packed, { dictionary }), text);
  expectError(() => decompressRaw(packed.subarray(0, 0), { dictionary }), 'TRUNCATED');
  if (size > 1) expectError(() => decompressRaw(packed), 'CORRUPT');
});
