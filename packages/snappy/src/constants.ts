// What raw Snappy demands.

// The kinds of element, in the low two bits of its tag.
export const LITERAL = 0;
export const COPY_1 = 1;
export const COPY_2 = 2;
export const COPY_4 = 3;

/** The longest literal whose length fits in its tag. */
export const MAX_SHORT_LITERAL = 60;
export const MAX_COPY = 64;
export const MIN_COPY_1 = 4;
export const MAX_COPY_1 = MIN_COPY_1 + 7;
export const MAX_DISTANCE_1 = 0x7ff;
export const MAX_DISTANCE_2 = 0xffff;
export const MAX_SIZE_BYTES = 5;
