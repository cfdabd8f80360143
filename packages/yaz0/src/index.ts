export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export type { Algorithm } from './algorithms';
export type { ByteOrder, DecompressOptions } from './decode-options';
export { formats } from './formats';
export { type Header, readHeader } from './header';
export { identify } from './identify';
export type { CompressOptions, Mio0Options, Yay0Options } from './options';
export { decompressMio0, decompressMio0Into, decompressYay0, decompressYay0Into } from './sections-decode';
export { compressMio0, compressYay0 } from './sections-encode';
export { decompress, decompressInto } from './yaz0-decode';
export { compress, compressBound } from './yaz0-encode';
