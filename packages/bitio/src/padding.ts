// What follows a stream in its file, for `layoutOf`, `lostLayoutOf` and `identify`.
import { roundUp } from './bytes';

/** Up to this many bytes of fill align a file. More of them bring it to a fixed size. */
export const MAX_ALIGNING_FILL = 31;
/** Tools that pad to a word may leave anything in those bytes. */
export const MAX_JUNK = 3;
/** An alignment that is no power of two is believed up to this. A greater one would bloat an edited file. */
const MAX_ODD_ALIGNMENT = 64;

/** Whether all the bytes are `value`, or by default all alike. */
export function isFill(bytes: Uint8Array, value = bytes[0]): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== value) return false;
  return true;
}

/**
 * The `padTo` that most likely took a stream of `size` bytes to `fileSize`, or `undefined` if none is believable.
 * `usual` is the format's common alignment. It wins whenever it fits, even if the stream needed no fill to reach it.
 */
export function paddingOf(size: number, fileSize: number, usual: number): number | undefined {
  const fits = (padTo: number): boolean => roundUp(size, padTo) === fileSize;
  if (fits(usual)) return usual;
  if (fileSize - size > MAX_ALIGNING_FILL) {
    const greatestPowerOfTwo = fileSize & -fileSize;
    return fits(greatestPowerOfTwo) ? greatestPowerOfTwo : fileSize;
  }
  for (let padTo = 1; padTo <= MAX_ODD_ALIGNMENT; padTo *= 2) if (fits(padTo)) return padTo;
  for (let padTo = 3; padTo < MAX_ODD_ALIGNMENT; padTo++) if (fits(padTo)) return padTo;
  return undefined;
}

export interface Tail {
  /** The option that pads other contents in the same way; 1 for no padding. */
  padTo: number;
  /** What that option does not keep, as `lostLayoutOf` gives it. */
  lost: string[];
}

/** Describes the bytes of `file` from `end` on, for an encoder that can only pad with zeros. */
export function tailOf(file: Uint8Array, end: number, usual: number): Tail {
  const tail = file.subarray(end);
  const bytes = tail.length === 1 ? 'the byte' : `the ${tail.length} bytes`;
  const padTo = tail.length <= MAX_JUNK || isFill(tail) ? paddingOf(end, file.length, usual) : undefined;
  if (padTo === undefined) return { padTo: 1, lost: [`${bytes} after the stream`] };
  return { padTo, lost: isFill(tail, 0) ? [] : [`the value of ${bytes} of padding (zeros are written)`] };
}

/** What an encoder of one frame does not keep of a file with this many `frames`, and `skipped` bytes of skippable ones. */
export function lostFrames(frames: number, skipped: number): string[] {
  return [
    ...(frames > 1 ? [`its division into ${frames} frames`] : []),
    ...(skipped ? [`the ${skipped} bytes of skippable frames`] : []),
  ];
}
