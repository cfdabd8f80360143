// A 32-bit CRC without tables. Its polynomial divides some sum of only six powers, x^degree + x^d + x^c + x^b + x^a + 1,
// and so also divides that sum with every exponent multiplied by a power of two. Dividing by the sum first takes only
// XORs of whole vectors, and leaves a short message with the same CRC. `degree - d` must be 16 or more.
import { fill, load8, load32, move, store32 } from '@x/kernel';
import { INPUT, SHORTER, SHORTEST } from './crc-layout';
import { xorFive16 } from './crc-ops';

/** Adds to `size` bytes at `to` what the division carries from the bytes that start at `oldest`. */
function carry(to: i32, oldest: i32, size: i32, a: i32, b: i32, c: i32, d: i32): void {
  for (let i = 0; i < size; i += 16) {
    const from = oldest + i;
    xorFive16(to + i, from, from + a, from + b, from + c, from + d);
  }
}

/** Divides the message at `from`, with exponents counted in bytes. Returns the size of the rest, left at `to`. */
function shorten(to: i32, from: i32, size: i32, a: i32, b: i32, c: i32, d: i32, degree: i32): i32 {
  const divided = size > degree ? (size - degree) & -16 : 0;
  const rest = size - divided;
  move(to, from + divided, rest);
  if (divided === 0) return rest;
  fill(from - degree, 0, degree);
  fill(from + divided, 0, rest);
  carry(from, from - degree, divided, a, b, c, d);
  carry(to, from + divided - degree, rest, a, b, c, d);
  return rest;
}

/** Advances `crc` over the `size` bytes at `INPUT`, and spoils them. `polynomial` has its bits reversed. */
export function advance(crc: i32, size: i32, polynomial: i32, a: i32, b: i32, c: i32, d: i32, degree: i32): i32 {
  if (size >= 4) {
    store32(INPUT, load32(INPUT) ^ crc);
    crc = 0;
  }
  const shorter = shorten(SHORTER, INPUT, size, 16 * a, 16 * b, 16 * c, 16 * d, 16 * degree);
  const rest = shorten(SHORTEST, SHORTER, shorter, a, b, c, d, degree);
  for (let i = 0; i < rest; i++) {
    crc ^= load8(SHORTEST + i);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (polynomial & (0 - (crc & 1)));
  }
  return crc;
}
