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
export { decompressBlz, decompressBlzInto, readFooterBlz } from './blz-decode';
export { type BlzOptions, compressBlz } from './blz-encode';
export { decompress, decompressInto } from './decode';
export { decompressDiff } from './diff-decode';
export { compressDiff, type DiffOptions } from './diff-encode';
export { formats } from './formats';
export { compressBound } from './framing';
export { type Header, type Prefix, readHeader } from './header';
export { decompressHuffman } from './huffman-decode';
export { compressHuffman, type HuffmanOptions } from './huffman-encode';
export { type IdentifiedOptions, identify, identifyBlz } from './identify';
export { decompressLz10, decompressLz10Into, decompressLz11, decompressLz11Into } from './lz-decode';
export { type CompressOptions, compress, compressLz11, type Lz11Options } from './lz-encode';
export type { DecompressOptions } from './options';
export { decompressRle, decompressRleInto } from './rle-decode';
export { compressRle, type RleOptions } from './rle-encode';
