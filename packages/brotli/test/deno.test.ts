// Deno's `node:zlib` reports no error for a cut or damaged Brotli stream. This stands in for it.
import { PassThrough } from 'node:stream';
import * as real from 'node:zlib';
import { expectBytes, expectError, fromHex, mixed } from '@x/testkit';
import { streamed } from '@x/testkit/stream-suite';
import { expect, it, vi } from 'vitest';
import { createCompressStream, decompress } from '../src/index-node';
import * as wasmEngines from '../src/wasm-engines';

vi.mock('../../node-zlib/src/load', () => ({
  zlib: () => ({
    ...real,
    createBrotliDecompress: () => new PassThrough(),
    brotliDecompressSync: (input) => ({ buffer: Buffer.alloc(0), engine: { bytesWritten: input.length } }),
  }),
  requireFrom: () => (name) => {
    expect(name).toBe('#wasm-engines');
    return wasmEngines;
  },
}));

it('turns to WebAssembly where node:zlib does not notice damage', async () => {
  expectError(() => decompress(fromHex('0b 01 80 61 62')), 'TRUNCATED');
  expectError(() => decompress(fromHex('86')), 'CORRUPT');
  expectBytes(decompress(await streamed(createCompressStream(), mixed(5000), 999)), mixed(5000));
});
