// Writes a large archive that is mostly its original, such as a ROM with one file replaced: the system copies the
// original, which is several times as fast as reading and writing it, and only what differs is written over that.
import fs from 'node:fs';
import { allocate } from '@x/bitio';
import { bytesAt, type Piece, type Plan, segmentsOf } from '../plan';
import type { Tracker } from '../progress';
import { CHUNK_SIZE } from '../transfer';

/** Less than this is streamed in a few milliseconds. */
const LEAST_KEPT = 0x1000000;

/** Node copies only by path. These paths lead to open files, even after a rename, and only Linux has them. */
const pathOf = (fd: number): string => `/proc/self/fd/${fd}`;

async function copyOver(from: number, to: number): Promise<boolean> {
  const { mode } = fs.fstatSync(to);
  try {
    await fs.promises.copyFile(pathOf(from), pathOf(to), fs.constants.COPYFILE_FICLONE);
    return true;
  } catch {
    // Streaming then either works, or says what is wrong.
    fs.ftruncateSync(to);
    return false;
  } finally {
    // A copy takes the permissions of its original.
    if (fs.fstatSync(to).mode !== mode) fs.fchmodSync(to, mode);
  }
}

async function writePiece(
  fd: number,
  { offset, size, start = 0, open }: Piece,
  buffer: Uint8Array,
  tracker: Tracker,
): Promise<void> {
  const reader = open();
  try {
    for (let position = 0; position < size; position += buffer.length) {
      const chunk = buffer.subarray(0, size - position);
      await reader.readInto(chunk, start + position);
      for (let done = 0; done < chunk.length; )
        done += fs.writeSync(fd, chunk, done, chunk.length - done, offset + position + done);
      await tracker.advance(undefined, 0, false);
    }
    reader.verify?.();
  } finally {
    reader.close?.();
  }
}

/** Writes the plan to the empty file `fd` in that way. False, with nothing written, if it would not pay or cannot be done. */
export async function patchCopy(format: string, plan: Plan, fd: number, tracker: Tracker): Promise<boolean> {
  if (process.platform !== 'linux' || plan.size < LEAST_KEPT) return false;
  const segments = segmentsOf(plan);
  const original = segments.find(({ keptFrom }) => keptFrom)?.keptFrom;
  const keptSize = segments.reduce((sum, { keptFrom, size }) => sum + (keptFrom === original ? size : 0), 0);
  if (!original || keptSize < LEAST_KEPT || 2 * keptSize < plan.size) return false;
  if (fs.fstatSync(original.descriptor()).size !== original.size || !(await copyOver(original.descriptor(), fd)))
    return false;

  fs.ftruncateSync(fd, plan.size);
  const buffer = allocate(format, CHUNK_SIZE);
  for (const piece of [...(plan.head ? [bytesAt(0, plan.head)] : []), ...segments]) {
    if (piece.keptFrom !== original) await writePiece(fd, piece, buffer, tracker);
    const pause = tracker.advance(piece.path, piece.contentSize ?? piece.size, true);
    if (pause) await pause;
  }
  return true;
}
