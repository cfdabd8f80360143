import { setImmediate } from 'node:timers/promises';
import { concat, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, givenOptions, type OptionSpecs, readOptions, SIGNAL } from '@x/contract';
import { type CompressOptions, FRAME_OPTIONS, FrameWriter } from '../frame-encode';
import { type ThreadOptions, threadCount } from './options';
import { BlockQueue } from './queue';

const FORMAT = 'lz4';

export interface Progress {
  /** Plain bytes that are done. */
  readonly bytes: number;
  readonly totalBytes: number;
}

interface TaskOptions {
  signal?: AbortSignal;
  /** Called after each block. */
  onProgress?(progress: Progress): void;
}

export interface ParallelOptions extends CompressOptions, ThreadOptions, TaskOptions {}

const TASK_OPTIONS = {
  signal: SIGNAL,
  onProgress: { type: 'function', help: 'called after each block' },
} as const satisfies OptionSpecs<TaskOptions>;

/**
 * Compresses on worker threads, one for each core by default. Each thread takes one block at a time, so give a smaller
 * `blockSize` to share out a small input. Leave `data` unchanged until the promise settles.
 * @returns The same frame as `compress` writes, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option. An abort rejects with the signal's reason.
 * @example
 * const frame = await compressParallel(data, { level: 9 });
 */
export async function compressParallel(data: BytesLike, options?: ParallelOptions): Promise<Bytes> {
  const input = toBytes(FORMAT, data);
  const { threads, ...rest } = givenOptions('lz4', options);
  const { signal, onProgress, ...settings } = readOptions(FORMAT, rest, { ...FRAME_OPTIONS, ...TASK_OPTIONS });
  const framing = new FrameWriter(settings, input.length);
  const queue = new BlockQueue(framing, { threads: threadCount(threads, 0), joinsIn: false });
  const abort = (): void => queue.close(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  try {
    const pieces: Uint8Array[] = [];
    for (let at = 0, bytes = 0; bytes < input.length; ) {
      for (; at < input.length && !queue.isFull; at += framing.blockSize) {
        queue.add(input.subarray(at, at + framing.blockSize));
      }
      // Blocks done on this thread must not keep the event loop, and so an abort, waiting.
      await setImmediate();
      const { piece, size } = await queue.next();
      pieces.push(piece);
      bytes += size;
      onProgress?.({ bytes, totalBytes: input.length });
      signal?.throwIfAborted();
    }
    return concat(FORMAT, pieces.concat(framing.close()));
  } finally {
    signal?.removeEventListener('abort', abort);
    queue.close();
  }
}
