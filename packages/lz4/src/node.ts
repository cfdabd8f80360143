// Everything of the main entry point, with Node streams in place of web streams, and threads.
export type { FlushableTransform } from '@x/streams/node';
export * from './index';
export { createCompressStream, createDecompressStream } from './node-streams';
export { compressParallel, type ParallelOptions, type Progress } from './threads/parallel';
export type { ThreadOptions } from './threads/queue';
