// What the encoding kernels and their host agree on. The memory holds registers, tables, the output, then the input.
import { FIRST_ADDRESS, HALF_PAGE } from '@x/kernel';

/** The address of the history, a multiple of 65536. The block follows the history. */
export const FLOOR = FIRST_ADDRESS;
export const END = FLOOR + 4;
/** The next address to search. */
export const POSITION = END + 4;
/** The first byte that no sequence has covered. */
export const ANCHOR = POSITION + 4;
export const CURSOR = ANCHOR + 4;
/** A kernel's own registers, up to `TABLES`. */
export const OWN_REGISTERS = CURSOR + 4;
export const TABLES = 2048;
export const OUTPUT = 0x100000 + HALF_PAGE;
