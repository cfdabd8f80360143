// The two byte orders, for kernels.
import { multiply } from '@x/kernel';
import { BIG_ENDIAN } from './constants';

/** A control byte between its stored form and the form with the first bit lowest. */
export function orderBits(byte: i32, mode: i32): i32 {
  if (mode !== BIG_ENDIAN) return byte;
  // Fan the bits out, keep one copy of each, and gather them in reverse.
  return (multiply(((byte * 0x802) & 0x22110) | ((byte * 0x8020) & 0x88440), 0x10101) >> 16) & 255;
}

/** A long copy's word between its stored form and little-endian. */
export function orderBytes(word: i32, mode: i32): i32 {
  return mode === BIG_ENDIAN ? ((word & 255) << 8) | (word >> 8) : word;
}
