import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from 'node:zlib';
import * as brotli from '@x/brotli';
import * as gzip from '@x/gzip';
import * as lzo from '@x/lzo';
import * as snappy from '@x/snappy';
import * as zstd from '@x/zstd';
import { snappyCompress, snappyUncompress } from 'hysnappy';
import snappyjs from 'snappyjs';
import { decodeJob, encodeJob } from '../jobs';
import type { Job, Suite, Target } from '../suite';

type Transform = (data: Uint8Array) => Uint8Array;

interface Codec {
  compress(data: Uint8Array, options?: { level: 'fast' | 'default' | 'max' }): Uint8Array;
  decompress: Transform;
}

/** The library encoders are slow enough that the larger files would only add minutes. */
const LIBRARY_MAX_SIZE = 6e6;
const BROTLI_DEFAULT_QUALITY = 5;

function at(codec: Codec, level: 'fast' | 'default' | 'max'): { encode: Transform; decode: Transform } {
  return { encode: (data) => codec.compress(data, { level }), decode: (data) => codec.decompress(data) };
}

function againstC(peer: string, floor: Pick<Target, 'speed' | 'size'>): Target[] {
  return [
    { kind: 'floor', peer, ...floor, on: 'reference' },
    { kind: 'goal', peer, speed: 1.2 },
  ];
}

const BEAT_NPM: Target = { kind: 'floor', peer: ['snappyjs', 'hysnappy'], speed: 1 };

function zlibJobs(id: string, title: string, codec: Codec, encode: Transform, decode: Transform): Job[] {
  const job = { ...at(codec, 'default'), maxSize: LIBRARY_MAX_SIZE };
  const targets: Target[] = [{ kind: 'floor', peer: 'node:zlib', speed: 0.9, on: 'reference' }];
  return [
    encodeJob({
      ...job,
      targets,
      id: `${id}-encode`,
      title: `${title} encode`,
      peers: { 'node:zlib': (data) => encode(data) },
    }),
    decodeJob({
      ...job,
      targets,
      id: `${id}-decode`,
      title: `${title} decode`,
      peers: { 'node:zlib': (data) => decode(data) },
    }),
  ];
}

export const suite: Suite = {
  title: 'Snappy, LZO, gzip, Brotli and Zstandard',
  notes: 'Decoders are all given the file that our default level writes. LZO decoders are told the plain size.',
  jobs: [
    decodeJob({
      id: 'snappy-decode',
      title: 'Snappy decode',
      ...at(snappy, 'default'),
      peers: { snappyjs: (data) => snappyjs.uncompress(data), hysnappy: (data, size) => snappyUncompress(data, size) },
      recorded: { libsnappy: { speed: 1800 } },
      targets: [...againstC('libsnappy', { speed: 1 }), BEAT_NPM],
    }),
    encodeJob({
      id: 'snappy-encode',
      title: 'Snappy `fast`',
      ...at(snappy, 'fast'),
      peers: { snappyjs: (data) => snappyjs.compress(data), hysnappy: (data) => snappyCompress(data) },
      recorded: { libsnappy: { speed: 750, size: 1_662_571 } },
      targets: [...againstC('libsnappy', { speed: 0.75, size: 1.02 }), BEAT_NPM],
    }),
    encodeJob({ id: 'snappy-max', title: 'Snappy `max`', ...at(snappy, 'max'), maxSize: LIBRARY_MAX_SIZE }),
    decodeJob({
      id: 'lzo-decode',
      title: 'LZO decode',
      ...at(lzo, 'default'),
      decode: (data, size) => lzo.decompress(data, { size }),
      recorded: { liblzo2: { speed: 1000 } },
      targets: againstC('liblzo2', { speed: 1 }),
    }),
    encodeJob({
      id: 'lzo-fast',
      title: 'LZO `fast`',
      ...at(lzo, 'fast'),
      recorded: { liblzo2: { speed: 790, size: 1_655_519 } },
      targets: againstC('liblzo2', { speed: 0.75, size: 1.02 }),
    }),
    encodeJob({
      id: 'lzo-max',
      title: 'LZO `max`',
      ...at(lzo, 'max'),
      recorded: { 'liblzo2 999': { speed: 12, size: 1_349_225 } },
      targets: againstC('liblzo2 999', { speed: 1, size: 1.01 }),
    }),
    ...zlibJobs('gzip', 'gzip', gzip, gzipSync, gunzipSync),
    ...zlibJobs(
      'brotli',
      'Brotli',
      brotli,
      (data) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_DEFAULT_QUALITY } }),
      brotliDecompressSync,
    ),
    encodeJob({ id: 'zstd-encode', title: 'Zstandard encode', ...at(zstd, 'default') }),
    decodeJob({ id: 'zstd-decode', title: 'Zstandard decode', ...at(zstd, 'default') }),
  ],
};
