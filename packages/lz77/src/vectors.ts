// Operations that only the engine needs. `vectors.wasm.ts` has them as intrinsics.
import { leadingZeros, load32, store32 } from '@x/kernel';

/** How many trailing bytes, of the 16 before `a` and before `b`, are equal. */
export function equalBefore16(a: i32, b: i32): i32 {
  for (let i = 4; i <= 16; i += 4) {
    const difference = load32(a - i) ^ load32(b - i);
    if (difference !== 0) return i - 4 + (leadingZeros(difference) >> 3);
  }
  return 16;
}

/** Stores `count` (1 or more) words: `first`, `first + step` and so on. May spoil the 7 words after them. */
export function storeRamp(address: i32, first: i32, step: i32, count: i32): void {
  for (let i = 0; i < count; i++) store32(address + i * 4, (first + i * step) | 0);
}
