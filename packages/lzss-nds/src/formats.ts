import { hasText, toBytes } from '@x/bitio';
import { type BytesLike, type CodecFormat, type Confidence, LIMIT_OPTIONS } from '@x/contract';
import { type BiosDecoder, decodeBiosInto, headerOf } from './bios-decode';
import { BLZ_DECOMPRESS_OPTIONS, decompressBlz, decompressBlzInto, readFooterBlz } from './blz-decode';
import { BLZ_OPTIONS, compressBlz } from './blz-encode';
import { checkBlzGuess, detectArm9, detectBlz, identifyBlzWith, layoutOfBlz, lostLayoutOfBlz } from './blz-identify';
import { CHUNKED_DECODER, decompressLz10Chunked } from './chunked-decode';
import { CHUNKED_OPTIONS, compressLz10Chunked } from './chunked-encode';
import { CHUNKED_MAGIC } from './chunked-table';
import { detectBios } from './detect';
import { DIFF_DECODER, decompressDiff } from './diff-decode';
import { compressDiff, DIFF_OPTIONS } from './diff-encode';
import { readHeader } from './header';
import { decompressHuffman, HUFFMAN_DECODER } from './huffman-decode';
import { compressHuffman, HUFFMAN_OPTIONS } from './huffman-encode';
import { identifyWith } from './identify';
import { examine } from './layout';
import { decompressLz10, decompressLz11, LZ10_DECODER, LZ11_DECODER } from './lz-decode';
import { compress, compressLz11, LZ10_OPTIONS, LZ11_OPTIONS } from './lz-encode';
import { decompressLz13, LZ13_DECODER } from './lz13-decode';
import { compressLz13, LZ13_OPTIONS } from './lz13-encode';
import { decompressLz40, LZ40_DECODER } from './lz40-decode';
import { compressLz40, LZ40_OPTIONS } from './lz40-encode';
import { DECOMPRESS_OPTIONS, type DecompressOptions, PREFIXED_OPTIONS } from './options';
import { decompressRle, RLE_DECODER } from './rle-decode';
import { compressRle, RLE_OPTIONS } from './rle-encode';
import { HUFFMAN_SCAN, LZ10_SCAN, LZ11_SCAN, RLE_SCAN } from './scan';

/** An entry for a format with a header: the fields that follow from its decoder, and its own. */
function withHeader<const Fields>(decoder: BiosDecoder, fields: Fields) {
  const readOwnHeader = (data: BytesLike) => headerOf(decoder, toBytes(decoder.format, data));
  const read = (decoder.parseOwnHeader ? readOwnHeader : readHeader) as typeof readOwnHeader;
  // The options of a sibling's file mean nothing to this entry's encoder.
  const isOwn = (file: BytesLike, options?: DecompressOptions): boolean =>
    options?.header === false || read(file).format === decoder.format;
  return {
    kind: 'codec',
    directions: ['encode', 'decode'],
    decodeInto: (data: BytesLike, output: BytesLike, options?: DecompressOptions) =>
      decodeBiosInto([decoder], data, output, options),
    detect: (head: Uint8Array, size: number) => detectBios(decoder, head, size),
    readHeader: read,
    identify: (file: BytesLike, options?: DecompressOptions) =>
      isOwn(file, options) ? identifyWith(decoder, file, options) : undefined,
    layoutOf: (file: BytesLike, options?: DecompressOptions) =>
      isOwn(file, options) ? examine(decoder, file, options).layout : {},
    lostLayoutOf: (file: BytesLike, options?: DecompressOptions) =>
      isOwn(file, options) ? examine(decoder, file, options).lost : [],
    ...fields,
  } as const;
}

/** This package's formats, as data. */
export const formats = [
  /* @__PURE__ */ withHeader(LZ10_DECODER, {
    id: 'lz10',
    title: 'GBA and DS LZ10',
    extensions: ['.lz10', '.lz', '.lz77'],
    magics: ['\x10', 'LZ77', 'CMPR', '\x02\0\0\0\x10'],
    options: { encode: LZ10_OPTIONS, decode: DECOMPRESS_OPTIONS },
    encode: compress,
    decode: decompressLz10,
    scan: LZ10_SCAN,
  }),
  /* @__PURE__ */ withHeader(LZ11_DECODER, {
    id: 'lz11',
    title: 'DS LZ11',
    extensions: ['.lz11', '.lz'],
    magics: ['\x11'],
    options: { encode: LZ11_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLz11,
    decode: decompressLz11,
    scan: LZ11_SCAN,
  }),
  /* @__PURE__ */ withHeader(RLE_DECODER, {
    id: 'nds-rle',
    title: 'GBA and DS RLE',
    extensions: ['.rl'],
    magics: ['\x30', '\x01\0\0\0\x30'],
    options: { encode: RLE_OPTIONS, decode: DECOMPRESS_OPTIONS },
    encode: compressRle,
    decode: decompressRle,
    scan: RLE_SCAN,
  }),
  /* @__PURE__ */ withHeader(HUFFMAN_DECODER, {
    id: 'nds-huffman',
    title: 'GBA and DS Huffman',
    extensions: ['.huff'],
    magics: ['\x24', '\x28', '\x03\0\0\0\x24', '\x04\0\0\0\x28'],
    options: { encode: HUFFMAN_OPTIONS, decode: PREFIXED_OPTIONS },
    encode: compressHuffman,
    decode: decompressHuffman,
    scan: HUFFMAN_SCAN,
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
    options: { encode: BLZ_OPTIONS, decode: BLZ_DECOMPRESS_OPTIONS },
    encode: compressBlz,
    decode: decompressBlz,
    decodeInto: decompressBlzInto,
    detect: detectBlz,
    detectVariant: detectArm9,
    checkGuess: checkBlzGuess,
    readHeader: readFooterBlz,
    identify: identifyBlzWith,
    layoutOf: layoutOfBlz,
    lostLayoutOf: lostLayoutOfBlz,
  },
  /* @__PURE__ */ withHeader(LZ13_DECODER, {
    id: 'lz13',
    title: "Fire Emblem's wrapped LZ11",
    extensions: ['.lz', '.lz13'],
    magics: ['\x13'],
    options: { encode: LZ13_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLz13,
    decode: decompressLz13,
  }),
  /* @__PURE__ */ withHeader(LZ40_DECODER, {
    id: 'lz40',
    title: 'DS LZ40 and LZ60',
    extensions: ['.lz40', '.lz60', '.lz'],
    magics: ['\x40', '\x60'],
    options: { encode: LZ40_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLz40,
    decode: decompressLz40,
  }),
  /* @__PURE__ */ withHeader(CHUNKED_DECODER, {
    id: 'lz10-chunked',
    title: 'DS LZ10 in chunks',
    extensions: ['.lz10-chunked'],
    magics: [CHUNKED_MAGIC],
    options: { encode: CHUNKED_OPTIONS, decode: LIMIT_OPTIONS },
    encode: compressLz10Chunked,
    decode: decompressLz10Chunked,
    detect: (head: Uint8Array): Confidence | undefined => (hasText(head, CHUNKED_MAGIC) ? 'certain' : undefined),
  }),
] as const satisfies readonly CodecFormat[];
