// The memory of the xxHash32 kernel.
import { FIRST_ADDRESS } from '@x/kernel';

export const STRIPE_SIZE = 16;
/** Stripes are prepared this many bytes before they are read, and so as far past the end of the data. */
export const LEAD = 8 * STRIPE_SIZE;
/** Holds the bytes after the last whole stripe, which preparing would spoil. */
export const TAIL = FIRST_ADDRESS;
export const LANES = TAIL + STRIPE_SIZE;
export const DATA = LANES + STRIPE_SIZE;
