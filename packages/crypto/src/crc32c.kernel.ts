// CRC-32C without tables. Its polynomial divides x^209 + x^144 + x^54 + x^39 + x^14 + 1, and so also divides that sum
// with every exponent multiplied by a power of two. Dividing by it first takes only XORs of whole vectors, and leaves a
// short message with the same CRC.
import { fill, load8, load32, move, store32 } from '@x/kernel';
import { INPUT, SHORTER, SHORTEST } from './crc32c-layout';
import { xorFive16 } from './crc32c-ops';

const POLYNOMIAL = 0x82f63b78 | 0;
const DEGREE = 209;

/** Adds to `size` bytes at `to` what the division carries to the bytes at `from`. */
function carry(to: i32, from: i32, size: i32, unit: i32): void {
  for (let i = 0; i < size; i += 16) {
    const oldest = from + i - DEGREE * unit;
    xorFive16(to + i, oldest, oldest + 14 * unit, oldest + 39 * unit, oldest + 54 * unit, oldest + 144 * unit);
  }
}

/** Divides the message at `from`, with exponents counted in `unit` bytes. Returns the size of the rest, left at `to`. */
function shorten(to: i32, from: i32, size: i32, unit: i32): i32 {
  const divided = size > DEGREE * unit ? (size - DEGREE * unit) & -16 : 0;
  const rest = size - divided;
  move(to, from + divided, rest);
  if (divided === 0) return rest;
  fill(from - DEGREE * unit, 0, DEGREE * unit);
  fill(from + divided, 0, rest);
  carry(from, from, divided, unit);
  carry(to, from + divided, rest, unit);
  return rest;
}

/** Advances `crc` over the `size` bytes at `INPUT`, and spoils them. */
export function update(crc: i32, size: i32): i32 {
  if (size >= 4) {
    store32(INPUT, load32(INPUT) ^ crc);
    crc = 0;
  }
  const rest = shorten(SHORTEST, SHORTER, shorten(SHORTER, INPUT, size, 16), 1);
  for (let i = 0; i < rest; i++) {
    crc ^= load8(SHORTEST + i);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (POLYNOMIAL & (0 - (crc & 1)));
  }
  return crc;
}
