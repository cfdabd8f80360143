// What the decoding kernel and its host agree on.
import { BAD_DISTANCE, STATE } from '@x/kernel';

/** Where in a sequence the kernel stands. The host sets it to `AT_TOKEN` for a new block. */
export const PHASE = STATE;
export const AT_TOKEN = 0;
export const IN_LITERALS = 2;
export const AT_DISTANCE = 3;
export const IN_MATCH = 5;

export const TOKEN = PHASE + 4;
/** What is left of the open literals or match. */
export const COUNT = TOKEN + 4;
export const DISTANCE = COUNT + 4;

/** A status: a length adds up to more than any block holds. */
export const TOO_LONG = BAD_DISTANCE + 1;
