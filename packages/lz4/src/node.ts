// Everything of the main entry point, with Node streams in place of web streams, and threads.
export type { FlushableTransform } from '@x/streams/node';
export * from './index';
export { createCompressStream, createDecompressStream } from './node-streams';
export { compressFrom } from './threads/compress-from';
export { decompressFrom } from './threads/decompress-from';
export type { ThreadOptions } from './threads/options';
export { compressParallel, type ParallelOptions, type Progress } from './threads/parallel';
export type { ReadAt } from './threads/read';
