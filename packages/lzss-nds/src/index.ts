export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export type { BlzFooter } from '@x/nitro/blz-footer';
export { type BlzDecompressOptions, decompressBlz, decompressBlzInto, readFooterBlz } from './blz-decode';
export { type BlzOptions, compressBlz } from './blz-encode';
export { identifyBlz } from './blz-identify';
export { decompressLz10Chunked, decompressLz10ChunkedInto } from './chunked-decode';
export { compressLz10Chunked, type Lz10ChunkedOptions } from './chunked-encode';
export { decompress, decompressInto } from './decode';
export { decompressDiff } from './diff-decode';
export { compressDiff, type DiffOptions } from './diff-encode';
export { formats } from './formats';
export { compressBound } from './framing';
export { type AnyPrefix, type Header, type Prefix, readHeader } from './header';
export { decompressHuffman } from './huffman-decode';
export { compressHuffman, type HuffmanOptions } from './huffman-encode';
export { type IdentifiedOptions, identify } from './identify';
export { decompressLz10, decompressLz10Into, decompressLz11, decompressLz11Into } from './lz-decode';
export { type CompressOptions, compress, compressLz11, type Lz11Options } from './lz-encode';
export { decompressLz13, decompressLz13Into } from './lz13-decode';
export { compressLz13, type Lz13Options } from './lz13-encode';
export { decompressLz40, decompressLz40Into } from './lz40-decode';
export { compressLz40, type Lz40Options } from './lz40-encode';
export type { DecompressOptions, PrefixedOptions } from './options';
export { decompressRle, decompressRleInto } from './rle-decode';
export { compressRle, type RleOptions } from './rle-encode';
