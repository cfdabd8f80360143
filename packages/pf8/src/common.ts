// The exports that need no hash, and so are the same in every entry point.
export * from '@x/archive';
export { type BytesLike, CodecError, type ErrorCode } from '@x/contract';
export { type Backend, backend } from '@x/kernel/host';
export type { NameEncoding, Version } from './constants';
export { patchChain } from './patch-chain';
export type { OpenOptions, PfsArchive } from './read';
export type { CreateOptions } from './write';
