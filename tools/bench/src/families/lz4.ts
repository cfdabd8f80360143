import { createRequire } from 'node:module';
import * as lz4 from '@x/lz4';
import { codecFamily, decodeJobs, type Job } from '../codecs';

const require = createRequire(import.meta.url);
const napi = require('lz4-napi');
const wasm = require('lz4-wasm-nodejs');

const liblz4 = (job: string): Job['peers'] => ({ liblz4: { program: 'debian', job } });

function blockJob(level: number): Job {
  return {
    title: `LZ4 block, level ${level}`,
    buffers: 'reused',
    ours: (input, reused) => lz4.compressBlockInto(input, reused, { level }).written,
    decode: lz4.decompressBlock,
    peers: liblz4(`lz4-${level}`),
  };
}

const blockDecode = { title: 'LZ4 block decode', encode: lz4.compressBlock, peers: liblz4('lz4-decode') };
const [frameInto, frameNew] = decodeJobs('LZ4 frame decode', lz4, lz4.compress);

export const family = codecFamily([
  { ...blockDecode, buffers: 'reused', ours: (input, reused) => lz4.decompressBlockInto(input, reused).written },
  { ...blockDecode, buffers: 'new', ours: (input, _, size) => lz4.decompressBlock(input, { size }) },
  blockJob(1),
  blockJob(9),
  frameInto,
  { ...frameNew, peers: { 'lz4-napi': (input) => napi.decompressFrameSync(input) } },
  {
    title: 'LZ4 sized decode',
    buffers: 'new',
    encode: lz4.compressSized,
    ours: (input) => lz4.decompressSized(input),
    peers: { 'lz4-napi': (input) => napi.uncompressSync(input), 'lz4-wasm-nodejs': (input) => wasm.decompress(input) },
  },
  {
    title: 'LZ4 sized encode',
    buffers: 'new',
    decode: lz4.decompressSized,
    ours: (input) => lz4.compressSized(input),
    peers: { 'lz4-napi': (input) => napi.compressSync(input), 'lz4-wasm-nodejs': (input) => wasm.compress(input) },
  },
]);
