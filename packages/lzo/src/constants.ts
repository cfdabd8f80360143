// What LZO1X demands. Its five forms of match are named here for their reach or length.

/** Opcodes 64 to 255: 3 to 8 bytes, in two. */
export const NEAR_OPCODE = 64;
export const NEAR_DISTANCE = 2048;
export const NEAR_MAX_MATCH = 8;

/** Opcodes 32 to 63: any length, in three bytes or more. */
export const MIDDLE_OPCODE = 32;
export const MIDDLE_DISTANCE = 16384;
export const MIDDLE_LENGTH_MASK = 31;

/** Opcodes 16 to 31: the same from farther back. A distance of `MIDDLE_DISTANCE` here is the end marker. */
export const FAR_OPCODE = 16;
export const MAX_DISTANCE = 49151;
export const FAR_LENGTH_MASK = 7;

/** Opcodes 0 to 15 after 1 to 3 literals: a pair of bytes. */
export const PAIR_DISTANCE = 1024;
/** Opcodes 0 to 15 after a run of literals: three bytes, from just beyond `NEAR_DISTANCE`. */
export const TRIPLE_DISTANCE = NEAR_DISTANCE + 1024;

/** Opcodes 0 to 15 after a match: a run of literals. Fewer than this many ride in the match's low two bits. */
export const MIN_RUN = 4;
export const RUN_LENGTH_MASK = 15;

/** A first byte above this counts the literals that follow it. */
export const FIRST_RUN_BASE = 17;
export const MAX_FIRST_RUN = 255 - FIRST_RUN_BASE;

/** What each zero byte of a length's extension adds. */
export const EXTENSION_STEP = 255;
