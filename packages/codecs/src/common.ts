// What the main entry point and `/core` both export.
export type {
  Archive,
  ArchiveBuilder,
  ArchiveFormat,
  ArchiveSource,
  Attributes,
  Changes,
  Content,
  Entry,
  Progress,
  RangeReader,
} from '@x/archive';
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
export type { DetectOptions } from './detect';
export type * from './layers/types';
export { unswapN64 } from './scan/n64';
export type * from './scan/types';
