// Everything of the main entry point, with Node streams in place of web streams, and threads.
export type { FlushableTransform } from '@x/streams/node';
export * from './index';
export { createCompressStream, createDecompressStream } from './node-streams';
export { compressChunks } from './threads/chunks';
export { compressParallel, type ParallelOptions, type Progress } from './threads/parallel';
export type { ThreadOptions } from './threads/queue';
