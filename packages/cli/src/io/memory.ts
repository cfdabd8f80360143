import { allocate } from '@x/bitio';
import type { Lender } from '@x/codecs/internal';

/** What an error gives as its `format` when it comes of reading the input, in whatever format that is. */
export const NO_FORMAT = 'file';

/** A larger buffer is not kept, so that one huge file does not hold its memory through the rest of a batch. */
const MAX_KEPT = 0x4000000;
/** Memory costs only once it is written to, so a buffer grows far ahead and seldom. */
const GROWTH = 4;

/** Lends one buffer again and again. The system takes longer to supply a fresh page than a decoder takes to fill it. */
export function createLender(): Lender {
  let buffer: Uint8Array = new Uint8Array(0);
  return (size) => {
    if (size > MAX_KEPT) return allocate(NO_FORMAT, size);
    if (size > buffer.length) buffer = allocate(NO_FORMAT, Math.min(GROWTH * size, MAX_KEPT));
    return buffer.subarray(0, size);
  };
}
