// What the package exports in every runtime.
export { type BytesLike, CodecError, type ErrorCode, type Level, type LimitOptions } from '@x/contract';
export type { CompressOptions } from './options';
