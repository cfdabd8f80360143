// Operations that only the engine needs. `vectors.wasm.ts` has them as intrinsics.
import { leadingZeros, load8, load16, load32, store8, store32 } from '@x/kernel';

/** How many trailing bytes, of the 16 before `a` and before `b`, are equal. */
export function equalBefore16(a: i32, b: i32): i32 {
  for (let i = 4; i <= 16; i += 4) {
    const difference = load32(a - i) ^ load32(b - i);
    if (difference !== 0) return i - 4 + (leadingZeros(difference) >> 3);
  }
  return 16;
}

/** How many leading 16-bit words, of 16, are above `limit`. */
export function countAbove16(address: i32, limit: i32): i32 {
  let count = 0;
  while (count < 16 && load16(address + count * 2) > limit) count++;
  return count;
}

/** Stores each of `count` bytes as a word, with the bits of `high` set. May spoil the 16 words after them. */
export function widen(to: i32, from: i32, high: i32, count: i32): void {
  for (let i = 0; i < count; i++) store32(to + i * 4, high | load8(from + i));
}

/** Stores `count` words: `first`, `first + step` and so on. May spoil the 8 words after them. */
export function storeRamp(address: i32, first: i32, step: i32, count: i32): void {
  for (let i = 0; i < count; i++) store32(address + i * 4, (first + i * step) | 0);
}

/** Stores `count` bytes: `first`, `first + step` (0 to 16) and so on. May spoil the 16 bytes after them. */
export function storeByteRamp(address: i32, first: i32, step: i32, count: i32): void {
  for (let i = 0; i < count; i++) store8(address + i, first + i * step);
}
