// The memory of the high-compression kernel.
import { OWN_REGISTERS, TABLES } from './encode-layout';

export const SHIFT = OWN_REGISTERS;
/** The first address that is not in the chains. */
export const INDEXED = SHIFT + 4;
/** How many candidates a search tries. */
export const DEPTH = INDEXED + 4;
/** 1 to trade a little size for decoding speed, else 0. */
export const FAVOR_SPEED = DEPTH + 4;

/** A block is parsed in segments of this size. Offsets in a segment must fit 15 bits. */
export const SEGMENT = 0x4000;
const SEGMENT_WORDS = (SEGMENT + 32) * 4;

export const HASH_BITS = 17;
/** The latest address with each hash. */
export const HEADS = TABLES;
/** For each address, the distance less 1 to the last with the same hash. A ring over the window and a segment. */
export const LINKS = HEADS + (4 << HASH_BITS);
export const LINK_MASK = 0x1ffff;
/** For each offset in the segment, the match that reaches farthest: its end << 16 | its distance inverted. */
export const MATCHES = LINKS + (LINK_MASK + 1) * 2;
/** For each offset, the price of the rest of the segment. */
export const PRICES = MATCHES + SEGMENT_WORDS;
/** For each offset, the next match of the cheapest parse from there: its start << 16 | its end. */
export const CHOICES = PRICES + SEGMENT_WORDS;
