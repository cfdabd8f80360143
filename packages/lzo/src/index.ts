export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export { type DecompressOptions, decompress, decompressInto } from './decode';
export { type CompressOptions, compress, compressBound } from './encode';
export { formats } from './formats';
