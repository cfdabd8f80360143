import * as nds from '@x/lzss-nds';
import { codecFamily, decodeJobs, type Job } from '../codecs';

/** The files of these consoles are small. */
const maxSize = 1 << 20;

function encodeJob(title: string, encode: (data: Uint8Array) => Uint8Array, decode: Job['decode']): Job {
  return { title, buffers: 'new', ours: (input) => encode(input), decode };
}

export const family = codecFamily(
  [
    ...decodeJobs('LZ10 decode', nds, nds.compress),
    encodeJob('LZ10 `default`', nds.compress, nds.decompress),
    decodeJobs('LZ11 decode', nds, nds.compressLz11)[0],
    encodeJob('LZ11 `default`', nds.compressLz11, nds.decompress),
  ].map((job) => ({ ...job, maxSize })),
);
