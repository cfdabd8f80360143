// The memory of the `mk8` kernel. The sizes are the original's: they show in its output.

export const HEAD_COUNT = 32768;
export const LINK_COUNT = 4096;
export const BUFFER_SIZE = 819200;
export const HEADS = 0x1000;
export const LINKS = HEADS + HEAD_COUNT * 4;
export const BUFFER = LINKS + LINK_COUNT * 4;
/** Comparisons run on past the buffer, over this many zeros. */
export const BUFFER_SLACK = 512;
/** The buffer slides when fewer bytes than this are left in it, and the cursor has reached `SLIDE_CURSOR`. */
export const SLIDE_LEFT = 275;
export const SLIDE_CURSOR = 7918;
