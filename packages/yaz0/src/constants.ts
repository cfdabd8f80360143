// What Yaz0, Yay0 and MIO0 demand.

export const HEADER_SIZE = 16;
export const MAX_DISTANCE = 4096;
export const MIN_MATCH = 3;
/** In Yaz0 and Yay0, a match of this length or more takes an extra byte. */
export const LONG_MATCH = 18;
export const MAX_SHORT_MATCH = LONG_MATCH - 1;
export const MAX_MATCH = LONG_MATCH + 255;
export const MIO0_MAX_MATCH = MIN_MATCH + 15;
/** Tokens to a Yaz0 flag byte. */
export const GROUP_SIZE = 8;
/** The densest group gives 8 × 273 bytes for 25. */
export const MAX_EXPANSION = 88;
/** The densest MIO0 group gives 8 × 18 bytes for 17. */
export const MIO0_MAX_EXPANSION = 9;
/** A link's top four bits are its length less this. */
export const YAY0_BIAS = 2;
export const MIO0_BIAS = MIN_MATCH;
