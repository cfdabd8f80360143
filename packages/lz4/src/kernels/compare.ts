// Operations that only the LZ4 encoders need. `compare.wasm.ts` has them as intrinsics.
import { greatest, leadingZeros, load32, store32 } from '@x/kernel';

/** Whether it pays to load a value before it is known to be needed. In JavaScript that is slower. */
export const LOADS_EARLY = false;

/** How many bytes, of 8, are equal just before `a` and `b`. */
export function equalBefore8(a: i32, b: i32): i32 {
  const near = load32(a - 4) ^ load32(b - 4);
  return near !== 0 ? leadingZeros(near) >> 3 : 4 + (leadingZeros(load32(a - 8) ^ load32(b - 8)) >> 3);
}

/** Raises each of the 8 signed words from `address` to at least `value`. */
export function raise8(address: i32, value: i32): void {
  for (let at = address; at < address + 32; at += 4) store32(at, greatest(load32(at), value));
}
