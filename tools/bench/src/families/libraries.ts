// The formats that run on other people's libraries.
import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from 'node:zlib';
import * as brotli from '@x/brotli';
import * as gzip from '@x/gzip';
import * as zstd from '@x/zstd';
import { codecFamily, type Job } from '../codecs';

type Transform = (data: Uint8Array) => Uint8Array;
type Codec = Record<'compress' | 'decompress', Transform>;

const BROTLI_DEFAULT = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

function bothWays(name: string, ours: Codec, zlib?: Codec): Job[] {
  const job = (title: string, call: keyof Codec): Job => ({
    title: `${name} ${title}`,
    buffers: 'new',
    maxSize: 1 << 20,
    ours: (input) => ours[call](input),
    peers: zlib ? { 'node:zlib': (input) => zlib[call](input) } : {},
  });
  return [
    { ...job('decode', 'decompress'), encode: ours.compress },
    { ...job('`default`', 'compress'), decode: ours.decompress },
  ];
}

export const family = codecFamily([
  ...bothWays('gzip', gzip, { compress: gzipSync, decompress: gunzipSync }),
  ...bothWays('Brotli', brotli, {
    compress: (data) => brotliCompressSync(data, BROTLI_DEFAULT),
    decompress: brotliDecompressSync,
  }),
  ...bothWays('Zstandard', zstd),
]);
