export type {
  Archive,
  ArchiveBuilder,
  ArchiveFormat,
  ArchiveSource,
  Content,
  Entry,
  Progress,
  RangeReader,
} from '@x/archive';
export * as brotli from '@x/brotli';
export {
  type BytesLike,
  CodecError,
  type CodecFormat,
  type Confidence,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
  type OptionSpec,
} from '@x/contract';
export * as dos from '@x/dos';
export * as gzip from '@x/gzip';
export * as lz4 from '@x/lz4';
export * as lzo from '@x/lzo';
export * as lzssNds from '@x/lzss-nds';
export * as meg from '@x/meg';
export * as pf8 from '@x/pf8';
export * as prs from '@x/prs';
export * as snappy from '@x/snappy';
export * as yaz0 from '@x/yaz0';
export * as zstd from '@x/zstd';
export { createArchive, openArchive } from './archive';
export { decode, encode } from './codec';
export { type Detection, type DetectOptions, detect } from './detect';
export { formats } from './formats';
export type * from './types';
