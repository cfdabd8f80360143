// A runtime whose `node:zlib` has the documented calls, but not Node's handles behind its streams.
import { PassThrough } from 'node:stream';
import * as real from 'node:zlib';
import { expectBytes, expectError, mixed, testCodec } from '@x/testkit';
import { streamed } from '@x/testkit/stream-suite';
import { expect, it, vi } from 'vitest';
import { compress, createCompressStream, createDecompressStream, decompress, decompressInto } from '../src/index-node';

vi.mock('../../node-zlib/src/load', () => ({ zlib: () => ({ ...real, createInflateRaw: () => new PassThrough() }) }));

testCodec('zlib', {
  encode: compress,
  decode: decompress,
  decodeInto: decompressInto,
  sizes: [0, 600_000],
  onlySizes: true,
});

it('decodes a stream once it has all of it, and says that it cannot encode one', async () => {
  const plain = mixed(300_000);
  expectBytes(await streamed(createDecompressStream(), compress(plain), 999), plain);
  expectError(() => decompress(compress(plain).subarray(0, -1)), 'TRUNCATED');
  expect(await streamed(createCompressStream(), plain, 999)).toMatchObject({ code: 'UNSUPPORTED' });
});
