export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export type { FlushableStream } from '@x/streams/web';
export { type DecompressOptions, decompress, decompressInto } from './decode';
export { type CompressOptions, compress, compressBound } from './encode';
export { formats } from './formats';
export { decompressLzop } from './lzop-decode';
export { compressLzop } from './lzop-encode';
export { createCompressStream, createDecompressStream, type DecompressStreamOptions } from './streams';
