// What Carmack's format demands. Lengths and distances count 16-bit words.

export const FORMAT = 'cmp-carmackize';
/** The high byte of an item that copies from a one-byte distance back. */
export const NEAR_TAG = 0xa7;
/** The high byte of an item that copies from a two-byte position, counted from the start of the output. */
export const FAR_TAG = 0xa8;
export const MAX_MATCH = 255;
export const MAX_NEAR_DISTANCE = 255;
/** Only this many leading words can start a far copy. */
export const FAR_SOURCES = 0x10000;
