export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export type { PushDecoder, PushEncoder } from '@x/streams/push';
export type { FlushableStream } from '@x/streams/web';
export { type BlockDecompressOptions, decompressBlock, decompressBlockInto } from './block-decode';
export { type BlockCompressOptions, compressBlock, compressBlockBound, compressBlockInto } from './block-encode';
export { compressApple, decompressApple } from './containers/apple';
export { compressHadoop, decompressHadoop, type HadoopOptions } from './containers/hadoop';
export { compressHelper, decompressHelper, type HelperOptions } from './containers/helper';
export { compressJava, decompressJava, type JavaOptions } from './containers/java';
export { compressLegacy, decompressLegacy, type LegacyOptions } from './containers/legacy';
export { compressLz4netStream, decompressLz4netStream, type Lz4netStreamOptions } from './containers/lz4net-stream';
export { compressLz4netWrap, decompressLz4netWrap } from './containers/lz4net-wrap';
export { compressMinimal, decompressMinimal, type MinimalOptions } from './containers/minimal';
export { compressMozlz4, decompressMozlz4 } from './containers/mozlz4';
export { compressPickle, decompressPickle } from './containers/pickle';
export { compressSized, decompressSized } from './containers/sized';
export { formats } from './formats';
export { type DecompressOptions, decompress, decompressInto } from './frame-decode';
export {
  type CompressOptions,
  compress,
  compressBound,
  createSkippableFrame,
  type SkippableOptions,
} from './frame-encode';
export type { Header } from './frame-header';
export { decompressFrames, type FrameInfo, listFrames, readHeader } from './frame-list';
export type { DictionaryOptions } from './history';
export type { LevelOptions } from './levels';
export { createLinkedDecoder, createLinkedEncoder, type LinkedDecoder, type LinkedEncoder } from './linked';
export type { ReuseOptions } from './outlet';
export { createDecoder, createDecompressStream, type DecompressStreamOptions } from './stream-decode';
export { type CompressStreamOptions, createCompressStream, createEncoder } from './stream-encode';
export type { StreamFormat } from './stream-format';
