// The memory of a CRC kernel: three buffers, each after a page in which it can place zeros.
const PAGE = 4096;

export const SHORTEST = 2 * PAGE;
export const SHORTER = SHORTEST + 2 * PAGE;
export const INPUT = SHORTER + 2 * PAGE;
export const INPUT_STEP = 0x10000;
