// What the formats demand.

/** The type byte and a 24-bit size. */
export const HEADER_SIZE = 4;
export const PREFIX_SIZE = 4;
/** From this size up, the 24 bits are 0 and a 32-bit size follows. */
export const LONG_SIZE = 0x1000000;
export const MAX_SIZE = 0xffffffff;
/** The BIOS reads and writes words of this many bytes. */
export const WORD_SIZE = 4;

// Type bytes. Huffman adds its symbol width in bits, and the difference filter its unit's width in bytes.
export const LZ10 = 0x10;
export const LZ11 = 0x11;
export const HUFFMAN = 0x20;
export const RLE = 0x30;
export const DIFF = 0x80;
export const LZ13 = 0x13;
/** Data that is not compressed. Only the LZ13 decoder reads it. */
export const UNCOMPRESSED = 0x00;
export const LZ40 = 0x40;
export const LZ60 = 0x60;

/** Tokens to a flag byte. */
export const GROUP_SIZE = 8;
export const MIN_MATCH = 3;
export const MAX_DISTANCE = 4096;
export const LZ10_MAX_MATCH = MIN_MATCH + 15;
/** The densest group of LZ10 or BLZ gives 8 × 18 bytes for 17. */
export const LZ10_MAX_EXPANSION = 8.5;
/** An LZ11 match takes 3 bytes from this length up. */
export const LZ11_LONG_MATCH = 17;
/** An LZ11 match takes 4 bytes from this length up. */
export const LZ11_HUGE_MATCH = LZ11_LONG_MATCH + 256;
export const LZ11_MAX_SHORT_MATCH = LZ11_LONG_MATCH - 1;
export const LZ11_MAX_LONG_MATCH = LZ11_HUGE_MATCH - 1;
export const LZ11_MAX_MATCH = LZ11_HUGE_MATCH + 0xffff;

export const LZ40_MIN_MATCH = 2;
export const LZ40_MAX_DISTANCE = 4095;
/** An LZ40 match takes 3 bytes from this length up. */
export const LZ40_LONG_MATCH = 16;
/** An LZ40 match takes 4 bytes from this length up. */
export const LZ40_HUGE_MATCH = LZ40_LONG_MATCH + 256;
export const LZ40_MAX_MATCH = LZ40_HUGE_MATCH + 0xffff;
/** The densest group of LZ11 or LZ40 gives at most 8 × 65808 bytes for 33. */
export const LZ11_MAX_EXPANSION = 15954;

/** Set in an RLE control byte that opens a run. */
export const RUN = 0x80;
export const MIN_RUN = 3;
export const MAX_RUN = MIN_RUN + 127;
export const MAX_LITERALS = 128;

/** The bits of a Huffman node that lead to its children, and so the greatest offset. */
export const OFFSET_MASK = 0x3f;
/** Set in a Huffman node whose child for bit 0 is a leaf. The next bit down is for the other child. */
export const LEAF_0 = 0x80;

/** BLZ has no type byte. Kernels know it by this number. */
export const BLZ = 0;
