// Input that the caller reads straight into a kernel's memory.
import { invalidArgument } from '@x/contract';

const FORMAT = 'lz4';

/**
 * Puts the input's bytes from `position` on into `room`, as `fs.readSync` does, and returns how many it put there.
 * That may be fewer than fit, and is 0 at the end. Do not keep `room`.
 */
export type ReadAt = (room: Uint8Array, position: number) => number | Promise<number>;

export function checkReader(read: ReadAt): void {
  if (typeof read !== 'function') throw invalidArgument(FORMAT, 'read', 'a function', read);
}

/** Fills `room`, or as much of it as the input has. Returns that part. */
export async function readFully(read: ReadAt, room: Uint8Array, position: number): Promise<Uint8Array> {
  let done = 0;
  while (done < room.length) {
    const count = await read(room.subarray(done), position + done);
    if (!Number.isInteger(count) || count < 0 || count > room.length - done) {
      throw invalidArgument(FORMAT, 'the result of read', 'the number of bytes that it read', count);
    }
    if (!count) break;
    done += count;
  }
  return room.subarray(0, done);
}
