import type { CodecFormat } from '@x/bitio';
import { decompressBlz, decompressBlzInto, readFooterBlz } from './blz-decode';
import { detectBios, detectBlz } from './detect';
import { DIFF_DECODER, decompressDiff } from './diff-decode';
import { compressDiff, DIFF_OPTIONS } from './diff-encode';
import { decompressHuffman, HUFFMAN_DECODER } from './huffman-decode';
import { compressHuffman, HUFFMAN_OPTIONS } from './huffman-encode';
import { decompressLz10, decompressLz11, LZ10_DECODER, LZ11_DECODER } from './lz-decode';
import { DECOMPRESS_OPTIONS, LIMIT_OPTIONS } from './options';
import { decompressRle, RLE_DECODER } from './rle-decode';
import { compressRle, RLE_OPTIONS } from './rle-encode';

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'codec',
    id: 'lz10',
    title: 'GBA and DS LZ10',
    extensions: ['.lz10'],
    directions: ['decode'],
    options: { encode: {}, decode: DECOMPRESS_OPTIONS },
    decode: decompressLz10,
    detect: (head: Uint8Array, size: number) => detectBios(LZ10_DECODER, head, size),
  },
  {
    kind: 'codec',
    id: 'lz11',
    title: 'DS LZ11',
    extensions: ['.lz11'],
    directions: ['decode'],
    options: { encode: {}, decode: LIMIT_OPTIONS },
    decode: decompressLz11,
    detect: (head: Uint8Array, size: number) => detectBios(LZ11_DECODER, head, size),
  },
  {
    kind: 'codec',
    id: 'nds-rle',
    title: 'GBA and DS RLE',
    extensions: ['.rl'],
    directions: ['encode', 'decode'],
    options: { encode: RLE_OPTIONS, decode: DECOMPRESS_OPTIONS },
    encode: compressRle,
    decode: decompressRle,
    detect: (head: Uint8Array, size: number) => detectBios(RLE_DECODER, head, size),
  },
  {
    kind: 'codec',
    id: 'nds-huffman',
    title: 'GBA and DS Huffman',
    extensions: ['.huff'],
    directions: ['encode', 'decode'],
    options: { encode: HUFFMAN_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressHuffman,
    decode: decompressHuffman,
    detect: (head: Uint8Array, size: number) => detectBios(HUFFMAN_DECODER, head, size),
  },
  {
    kind: 'codec',
    id: 'nds-diff',
    title: 'GBA and DS difference filter',
    extensions: [],
    directions: ['encode', 'decode'],
    options: { encode: DIFF_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressDiff,
    decode: decompressDiff,
    detect: (head: Uint8Array, size: number) => detectBios(DIFF_DECODER, head, size),
  },
  {
    kind: 'codec',
    id: 'blz',
    title: 'DS backward LZ',
    extensions: ['.blz'],
    directions: ['decode'],
    options: { encode: {}, decode: LIMIT_OPTIONS },
    decode: decompressBlz,
    decodeInto: decompressBlzInto,
    readHeader: readFooterBlz,
    detect: detectBlz,
  },
] as const satisfies readonly CodecFormat[];
