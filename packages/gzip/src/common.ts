// What the package exports in every runtime.
export {
  type BytesLike,
  CodecError,
  type ErrorCode,
  type IntoResult,
  type Level,
  type LimitOptions,
} from '@x/contract';
export type { FlushableStream } from '@x/streams/web';
export type { CompressOptions } from './options';
