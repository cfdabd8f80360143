// What the XOR kernel and its host agree on.
import { FIRST_ADDRESS } from '@x/kernel';

export const KEY_SIZE = 20;
/** Four keys are five vectors. */
export const PERIOD = 4 * KEY_SIZE;

/** The key, repeated for a period from any of its bytes. */
export const KEYS = FIRST_ADDRESS;
export const DATA = KEYS + 128;
/** Whole periods, and few enough to stay in the first-level cache between the copy in and the copy out. */
export const DATA_SIZE = 200 * PERIOD;
