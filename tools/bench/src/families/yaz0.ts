import * as yaz0 from '@x/yaz0';
import { codecFamily, decodeJobs, type Job } from '../codecs';

function encodeJob(options: yaz0.CompressOptions): Job {
  return {
    title: `Yaz0 \`${options.level ?? options.algorithm}\``,
    buffers: 'new',
    ours: (input) => yaz0.compress(input, options),
    decode: yaz0.decompress,
    peers: { oead: { program: 'oead', job: 'yaz0-encode' } },
  };
}

export const family = codecFamily(
  [
    ...decodeJobs('Yaz0 decode', yaz0, yaz0.compress, {
      szs: { program: 'szs', job: 'yaz0-decode' },
      oead: { program: 'oead', job: 'yaz0-decode' },
    }),
    encodeJob({ level: 'fast' }),
    encodeJob({ level: 'default' }),
    encodeJob({ level: 'max' }),
    encodeJob({ algorithm: 'nintendo' }),
  ],
  { name: 'yaz0', decode: yaz0.decompress },
);
