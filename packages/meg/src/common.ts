// The exports that need no cipher, and so are the same in every entry point.
export * from '@x/archive';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export type { Version } from './constants';
export type { KeyOptions } from './key';
export type { MegArchive, OpenOptions } from './read';
export type { CreateOptions } from './write';
