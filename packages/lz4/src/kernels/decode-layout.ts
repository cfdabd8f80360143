// Where the decoding kernel stands in a block. A phase that reads a length comes just before the one that uses it.

export const AT_TOKEN = 0;
export const IN_LITERAL_LENGTH = 1;
export const IN_LITERALS = 2;
/** The only phase in which a block may end. */
export const AT_DISTANCE = 3;
export const IN_MATCH_LENGTH = 4;
export const IN_MATCH = 5;

// The faults, at which it stops for good.

export const DISTANCE_TOO_FAR = 6;
/** A distance of 0, or a length that adds up to more than any block holds. */
export const IMPOSSIBLE = 7;

/** The most output that a byte of input makes without a look at the end of the output: 32 bytes for 4. */
export const UNCHECKED_EXPANSION = 8;
