export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export { decompress, decompressedSize, decompressInto } from './decode';
export { compress, compressBound } from './encode';
export { formats } from './formats';
export type { ByteOrder, CompressOptions, DecompressOptions } from './options';
