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
export { decompress, decompressInto } from './decode';
export { type CompressOptions, compress, compressBound } from './encode';
export { formats } from './formats';
export { decompressFramed } from './framed-decode';
export { compressFramed } from './framed-encode';
export { compressHadoop, decompressHadoop, type HadoopOptions } from './hadoop';
export { type Header, readHeader } from './header';
export type { CompressStreamOptions, DecompressStreamOptions, StreamFormat } from './stream-cores';
export { createCompressStream, createDecompressStream } from './streams';
export { compressXerial, decompressXerial, type XerialOptions } from './xerial';
