export * from '@x/archive';
export type { NameEncoding } from '@x/archive/names';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export { formats } from './formats';
export { type NarcArchive, type OpenOptions, openArchive } from './read';
export { type CreateOptions, createArchive } from './write';
