import fs from 'node:fs';
import { promisify } from 'node:util';
import { abortable } from '../abort';

/** A chunk is written while the next is made, so its memory may be used again for the one after that. */
export type Chunks = Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Node refuses a single write of 2 GiB, and an abort is noticed only between writes. */
const MAX_WRITE = 0x1000000;
/** A smaller write to a regular file is over sooner than the trip through the thread pool. */
export const MIN_BACKGROUND_WRITE = 0x100000;

function writeInBackground(fd: number, chunk: Uint8Array, offset: number, length: number): Promise<number> {
  return new Promise((resolve, reject) => {
    fs.write(fd, chunk, offset, length, null, (error, count) => (error ? reject(error) : resolve(count)));
  });
}

/** A write may take only part of what it is given, as when the disk is nearly full. */
async function writeFully(fd: number, chunk: Uint8Array, isRegular: boolean, signal?: AbortSignal): Promise<void> {
  for (let done = 0; done < chunk.length; ) {
    signal?.throwIfAborted();
    const length = Math.min(chunk.length - done, MAX_WRITE);
    done +=
      isRegular && length < MIN_BACKGROUND_WRITE
        ? fs.writeSync(fd, chunk, done, length)
        : await writeInBackground(fd, chunk, done, length);
  }
}

/** Writes a few bytes to a regular file and closes `fd`, without a turn of the event loop. */
export function writeAndCloseAtOnce(fd: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length; ) done += fs.writeSync(fd, bytes, done, bytes.length - done);
  } finally {
    fs.closeSync(fd);
  }
}

/** Writes the chunks and closes `fd`. Closing can fail too: a network drive may report a full disk only then. */
export async function writeAndClose(
  fd: number,
  chunks: Chunks,
  { isRegular = true, flush = false, signal }: { isRegular?: boolean; flush?: boolean; signal?: AbortSignal },
): Promise<void> {
  let writing: Promise<void> | undefined;
  let failed = false;
  const pump = async (): Promise<void> => {
    for await (const chunk of ArrayBuffer.isView(chunks) ? [chunks] : chunks) {
      await writing;
      if (failed) return;
      writing = writeFully(fd, chunk, isRegular, signal);
      // It is awaited only after the next chunk has come, and must not count as unhandled until then.
      writing.catch(() => {});
    }
    await writing;
  };
  try {
    await abortable(pump(), signal);
    if (flush) await promisify(fs.fsync)(fd);
  } catch (error) {
    failed = true;
    await writing?.catch(() => {});
    await promisify(fs.close)(fd).catch(() => {});
    throw error;
  }
  fs.closeSync(fd);
}
