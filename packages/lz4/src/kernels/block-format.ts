// What the LZ4 block format demands.

export const MIN_MATCH = 4;
export const MAX_DISTANCE = 65535;
/** A length nibble of this value is continued in the bytes that follow. */
export const LONG = 15;
/** A block ends with at least this many literals. */
export const LAST_LITERALS = 5;
/** No match starts closer to the end of a block than this. */
export const LAST_MATCH_START = 12;
/** The most that liblz4 puts in one block. */
export const MAX_BLOCK_INPUT = 0x7e000000;
