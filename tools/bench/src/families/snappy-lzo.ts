import { createRequire } from 'node:module';
import * as lzo from '@x/lzo';
import * as snappy from '@x/snappy';
import { codecFamily, decodeJobs } from '../codecs';
import type { NativePeer } from '../peers';

const snappyjs = createRequire(import.meta.url)('snappyjs');
const debian = (job: string): NativePeer => ({ program: 'debian', job });

export const family = codecFamily([
  ...decodeJobs('Snappy decode', snappy, (data) => snappy.compress(data, { level: 'fast' }), {
    libsnappy: debian('snappy-decode'),
  }),
  {
    title: 'Snappy `fast`',
    buffers: 'new',
    ours: (input) => snappy.compress(input, { level: 'fast' }),
    decode: snappy.decompress,
    peers: { libsnappy: debian('snappy-encode'), snappyjs: (input) => snappyjs.compress(input) },
  },
  ...decodeJobs('LZO decode', lzo, (data) => lzo.compress(data, { level: 'fast' }), { liblzo2: debian('lzo-decode') }),
  {
    title: 'LZO `fast`',
    buffers: 'new',
    ours: (input) => lzo.compress(input, { level: 'fast' }),
    decode: lzo.decompress,
    peers: { liblzo2: debian('lzo-1') },
  },
  {
    title: 'LZO `max`, first 256 KiB',
    buffers: 'new',
    maxSize: 256 << 10,
    ours: (input) => lzo.compress(input, { level: 'max' }),
    decode: lzo.decompress,
    peers: { 'liblzo2 999': debian('lzo-999') },
  },
]);
