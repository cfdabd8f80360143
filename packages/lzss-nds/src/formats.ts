import { type BytesLike, type CodecFormat, LIMIT_OPTIONS } from '@x/contract';
import { type BiosDecoder, decodeBiosInto } from './bios-decode';
import { decompressBlz, decompressBlzInto, readFooterBlz } from './blz-decode';
import { BLZ_OPTIONS, compressBlz } from './blz-encode';
import { detectBios, detectBlz } from './detect';
import { DIFF_DECODER, decompressDiff } from './diff-decode';
import { compressDiff, DIFF_OPTIONS } from './diff-encode';
import { readHeader } from './header';
import { decompressHuffman, HUFFMAN_DECODER } from './huffman-decode';
import { compressHuffman, HUFFMAN_OPTIONS } from './huffman-encode';
import { identify, identifyBlz, layoutOf, layoutOfBlz } from './identify';
import { decompressLz10, decompressLz11, LZ10_DECODER, LZ11_DECODER } from './lz-decode';
import { compress, compressLz11, LZ10_OPTIONS, LZ11_OPTIONS } from './lz-encode';
import { DECOMPRESS_OPTIONS, type DecompressOptions } from './options';
import { decompressRle, RLE_DECODER } from './rle-decode';
import { compressRle, RLE_OPTIONS } from './rle-encode';

/** An entry for a format with a header: its own fields, and those that follow from its decoder. */
function withHeader<const Fields>(decoder: BiosDecoder, fields: Fields) {
  // The options of a sibling's file mean nothing to this entry's encoder.
  const isOwn = (file: BytesLike): boolean => readHeader(file).format === decoder.format;
  return {
    kind: 'codec',
    directions: ['encode', 'decode'],
    ...fields,
    decodeInto: (data: BytesLike, output: BytesLike, options?: DecompressOptions) =>
      decodeBiosInto([decoder], data, output, options),
    detect: (head: Uint8Array, size: number) => detectBios(decoder, head, size),
    readHeader,
    identify: (file: BytesLike) => (isOwn(file) ? identify(file) : undefined),
    layoutOf: (file: BytesLike) => (isOwn(file) ? layoutOf(file) : {}),
  } as const;
}

/** This package's formats, as data. */
export const formats = [
  /* @__PURE__ */ withHeader(LZ10_DECODER, {
    id: 'lz10',
    title: 'GBA and DS LZ10',
    extensions: ['.lz10', '.lz', '.lz77'],
    magics: ['\x10', 'LZ77', 'CMPR'],
    options: { encode: LZ10_OPTIONS, decode: DECOMPRESS_OPTIONS },
    encode: compress,
    decode: decompressLz10,
  }),
  /* @__PURE__ */ withHeader(LZ11_DECODER, {
    id: 'lz11',
    title: 'DS LZ11',
    extensions: ['.lz11'],
    magics: ['\x11'],
    options: { encode: LZ11_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLz11,
    decode: decompressLz11,
  }),
  /* @__PURE__ */ withHeader(RLE_DECODER, {
    id: 'nds-rle',
    title: 'GBA and DS RLE',
    extensions: ['.rl'],
    magics: ['\x30'],
    options: { encode: RLE_OPTIONS, decode: DECOMPRESS_OPTIONS },
    encode: compressRle,
    decode: decompressRle,
  }),
  /* @__PURE__ */ withHeader(HUFFMAN_DECODER, {
    id: 'nds-huffman',
    title: 'GBA and DS Huffman',
    extensions: ['.huff'],
    magics: ['\x24', '\x28'],
    options: { encode: HUFFMAN_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressHuffman,
    decode: decompressHuffman,
  }),
  /* @__PURE__ */ withHeader(DIFF_DECODER, {
    id: 'nds-diff',
    title: 'GBA and DS difference filter',
    extensions: ['.nds-diff'],
    magics: ['\x81', '\x82'],
    options: { encode: DIFF_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressDiff,
    decode: decompressDiff,
  }),
  {
    kind: 'codec',
    id: 'blz',
    title: 'DS backward LZ (BLZ)',
    extensions: ['.blz'],
    directions: ['encode', 'decode'],
    options: { encode: BLZ_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressBlz,
    decode: decompressBlz,
    decodeInto: decompressBlzInto,
    detect: detectBlz,
    readHeader: readFooterBlz,
    identify: identifyBlz,
    layoutOf: layoutOfBlz,
  },
] as const satisfies readonly CodecFormat[];
