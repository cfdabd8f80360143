// What the scanning kernel and its host agree on.
import { FIRST_ADDRESS } from '@x/kernel';

/** The work that a trial did, in bytes read. */
export const WORK = FIRST_ADDRESS;
/** By how much the last copy of an LZ stream passed its size. */
export const OVERRUN = WORK + 4;

// What a trial returns in place of the stream's size.

export const REFUSED = 0;
/** The trial reached the end of the input that it was given. */
export const CUT = -1;

/** Huffman: a byte for each pair of the table, and then one for each symbol, set once it has been met. */
export const SEEN = 0x800;
/** LZ: for each hash of three bytes, the address at which they were last seen. */
export const HEADS = 0x1000;
export const HASH_BITS = 12;
/** LZ: for each of the last 256 addresses, the one before it with the same hash. */
export const CHAIN = HEADS + (4 << HASH_BITS);
/** LZ: the output. When it passes `OUTPUT_END`, its last 4 KiB move back here. */
export const OUTPUT = CHAIN + 4 * 256;
export const OUTPUT_END = 0x1c000;
/** Before this lies room for one more copy, which is cut to at most 8 KiB. */
export const INPUT = 0x20000;
