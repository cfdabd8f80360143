// The memory of an encoder for a byte-aligned format, whose unit is a sequence: some literals, then a match.
import { DATA, HEADS, MAX_HASH_BITS } from '../layout';

/** No match reaches this far back. */
export const HISTORY_SIZE = 0x10000;
/** How much input one pass covers. A multiple of 64 KiB, so that sliding keeps the low 16 bits of an address. */
export const SEGMENT_SIZE = 0x20000;
/** The history, then the segment, where the hash chains expect them. */
export const WINDOW = DATA;

/** A sequence is three words: the address at which its match starts, the length, and the distance. */
export const SEQUENCE_SIZE = 12;
export const SEQUENCES = HEADS + (4 << MAX_HASH_BITS);
/** The cheapest parse keeps three words for each position, in the place of the sequences that it then finds. */
const SEQUENCES_END = SEQUENCES + (SEGMENT_SIZE + 1) * SEQUENCE_SIZE;
export const OUTPUT = SEQUENCES_END + 64;
