export { type BytesLike, CodecError, type ErrorCode, type IntoResult, type LimitOptions } from '@x/bitio';
export { type Backend, backend } from '@x/kernel/host';
export { formats } from './formats';
export { type Header, readHeader } from './header';
export { compressMio0, compressYay0 } from './sections-encode';
export { decompress, decompressInto } from './yaz0-decode';
export { compress, compressBound } from './yaz0-encode';
