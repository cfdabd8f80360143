export * from '@x/archive';
export type { NameEncoding } from '@x/archive/names';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export type { AlignmentRules } from './alignment-rules';
export { formats } from './formats';
export type { CreateOptions } from './options';
export { type OpenOptions, openArchive, type SarcArchive } from './read';
export { createArchive } from './write';
