import {
  compress,
  compressBlz,
  compressHuffman,
  compressLz11,
  compressRle,
  decompress,
  decompressBlz,
  decompressInto,
} from '@x/lzss-nds';
import { type CodecJob, decodeJob, encodeJob } from '../jobs';
import type { Job, Suite } from '../suite';

const decode = (data: Uint8Array): Uint8Array => decompress(data);

let pool = new Uint8Array(0);

/** Like the native peers, whose allocator hands them the same block each time, this meets no new pages. */
function decodeIntoPool(data: Uint8Array, size: number): Uint8Array {
  if (pool.length !== size) pool = new Uint8Array(size);
  decompressInto(data, pool);
  return pool;
}

/** Both directions of a format that has no target of its own. */
function bothWays(id: string, title: string, encode: CodecJob['encode'], decodeFile = decode): Job[] {
  return [
    decodeJob({ id: `${id}-decode`, title: `${title} decode`, encode, decode: decodeFile }),
    encodeJob({ id: `${id}-encode`, title: `${title} encode`, encode, decode: decodeFile }),
  ];
}

export const suite: Suite = {
  title: 'GBA and DS',
  notes: 'LZ10 decoders are all given the file that `gbagfx` writes, which is what games hold.',
  jobs: [
    decodeJob({
      id: 'lz10-decode',
      title: 'LZ10 decode',
      encode: (data) => compress(data, { algorithm: 'gbagfx' }),
      decode,
      recorded: { CUE: { speed: 520 }, gbagfx: { speed: 500 } },
      targets: [
        { kind: 'floor', peer: 'CUE', speed: 2, on: 'reference' },
        { kind: 'goal', peer: ['CUE', 'gbagfx'], speed: 4 },
      ],
    }),
    decodeJob({
      id: 'lz10-decode-into',
      title: 'LZ10 decode into a reused buffer',
      encode: (data) => compress(data, { algorithm: 'gbagfx' }),
      decode: decodeIntoPool,
      recorded: { CUE: { speed: 520 }, gbagfx: { speed: 500 } },
    }),
    encodeJob({
      id: 'lz10-fast',
      title: 'LZ10 `fast`',
      chartLabel: 'LZ10 fast',
      encode: (data) => compress(data, { level: 'fast' }),
      decode,
    }),
    encodeJob({
      id: 'lz10-default',
      title: 'LZ10 `default`',
      chartLabel: 'LZ10 default',
      encode: compress,
      decode,
      recorded: { 'CUE -evf': { speed: 12, size: 1_539_240 } },
      targets: [{ kind: 'floor', peer: 'CUE -evf', speed: 4, bytes: 1_525_700 }],
    }),
    encodeJob({
      id: 'lz10-max',
      title: 'LZ10 `max`',
      chartLabel: 'LZ10 max',
      encode: (data) => compress(data, { level: 'max' }),
      decode,
      targets: [{ kind: 'floor', bytes: 1_508_144 }],
    }),
    encodeJob({
      id: 'lz10-gbagfx',
      title: 'LZ10 `gbagfx`',
      chartLabel: 'LZ10 gbagfx',
      encode: (data) => compress(data, { algorithm: 'gbagfx' }),
      decode,
      // gbagfx takes two seconds a megabyte.
      maxSize: 4e6,
      exact: true,
      recorded: { gbagfx: { speed: 0.56, size: 1_525_700 } },
    }),
    ...bothWays('lz11', 'LZ11', compressLz11),
    ...bothWays('blz', 'BLZ', compressBlz, (data) => decompressBlz(data)),
    ...bothWays('nds-rle', 'RLE', compressRle),
    ...bothWays('nds-huffman', 'Huffman', compressHuffman),
  ],
};
