// The memory of a kernel that holds the engine.

/** From `FIRST_ADDRESS` up to here the memory is the token writer's. The first 256 bytes start as zeros. */
export const PRICES = 0x1000;
/** How much input one pass of the engine covers. With its links and tokens it fits a second-level cache. */
export const SEGMENT_SIZE = 0x10000;
/** The segment, with its history before it and its look-ahead after. */
export const DATA = 0x40000;
/** Two bytes for each byte of data, at twice its address: the distance to the last position with the same hash. */
export const LINKS = DATA * 2;
export const HEADS = LINKS * 2;
export const MAX_HASH_BITS = 16;
/** A byte for each position of the data: the low 8 bits of the cost of reaching it. */
export const COSTS = HEADS + (4 << MAX_HASH_BITS) + 0x440;
/** The finder's list of a segment's stretches. */
export const STRETCHES = COSTS + DATA + 0x440;
export const STRETCH_SIZE = 12;
/** A token for each byte of a segment: the near match that ends with it. */
export const NEAR_MATCHES = STRETCHES + SEGMENT_SIZE * STRETCH_SIZE + 0x440;
/** Room for a token writer's output: 8 bytes for each token of a batch. */
export const OUTPUT = NEAR_MATCHES + SEGMENT_SIZE * 4 + 0x440;
export const BATCH_TOKENS = 0x10000;
/** Tokens, to the end of the memory. Those left over from the last batch go just below. */
export const TOKENS = OUTPUT + BATCH_TOKENS * 8 + 0x440;
