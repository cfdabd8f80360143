// What PRS demands.

export const FORMAT = 'prs';
/** A long copy can say 8192, but some decoders take that for the end mark. So it is read, and never written. */
export const WINDOW_SIZE = 8192;
export const MAX_WRITTEN_DISTANCE = 8191;
export const SHORT_MAX_DISTANCE = 256;
export const SHORT_MAX_LENGTH = 5;
export const LONG_MIN_LENGTH = 3;
export const LONG_MAX_LENGTH = 9;
export const MAX_LENGTH = 256;

// A kernel's `mode`.
export const LITTLE_ENDIAN = 0;
export const BIG_ENDIAN = 1;

/** Some games put the plain size before the stream, as a little-endian number of this many bytes. */
export const PREFIX_SIZE = 4;
