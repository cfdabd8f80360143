export * from '@x/archive';
export type { NameEncoding } from '@x/archive/names';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export { formats } from './formats';
export { type OpenOptions, openArchive, type RomArchive } from './read';
export { type CreateOptions, createArchive } from './write';
