export * from '@x/archive';
export type { NameEncoding } from '@x/archive/names';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export type { Compression, Preload } from './flags';
export { formats } from './formats';
export type { CreateOptions, RarcAttributes } from './options';
export { type FileIds, type OpenOptions, openArchive, type RarcArchive } from './read';
export { createArchive } from './write';
