// The memory of the Adler-32 kernel.
import { FIRST_ADDRESS } from '@x/kernel';

/** The sum of all bytes, and the sum of the values that the first sum has had. */
export const SUM = FIRST_ADDRESS;
export const SUM_OF_SUMS = SUM + 4;
export const INPUT = SUM + 16;
/** Data is copied in by pieces that stay in the first-level cache. */
export const INPUT_STEP = 0x4000;
