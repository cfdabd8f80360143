// What the decoder's kernel and its host agree on.
import { BAD_DISTANCE, STATE } from '@x/kernel/layout';

/** How many bytes of the open literal are still to be copied, unsigned. */
export const PENDING = STATE;

/** The mode in which only the last 64 KiB of output can be copied from. */
export const WINDOWED = 0;
/** The mode in which all the output is in the kernel's memory. */
export const WHOLE = 1;

/** A copy reaches past the window. */
export const FAR_COPY = BAD_DISTANCE + 1;
/** A literal is 2^32 bytes long, more than any size. */
export const HUGE_LITERAL = FAR_COPY + 1;
