// What the package exports in every runtime.
export { type BytesLike, CodecError, type ErrorCode, type Level, type LimitOptions } from '@x/contract';
export type { FlushableStream } from '@x/streams/web';
export { type Header, readHeader } from './header';
export type { CompressOptions, DecompressOptions } from './options';
