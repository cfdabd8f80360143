// An operation that only the LZ4 decoder needs. `copies.wasm.ts` has it without a branch.
import { copy16 } from '@x/kernel';

/** Copies the second 16 bytes of a match of `length`, if it has them. If not, it may write any bytes there. */
export function copySecondHalf(to: i32, from: i32, length: i32): void {
  if (length > 16) copy16(to + 16, from + 16);
}
