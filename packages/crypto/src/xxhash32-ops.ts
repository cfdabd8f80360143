// Two halves of one job, multiplying each word of a stripe. JavaScript does it in the second, as it reads the word.
// `xxhash32-ops.wasm.ts` does it in the first, with one vector instruction, which makes the hash a third faster.
import { load32, multiply } from '@x/kernel';

/** Readies the four words at `address` for `productAt`. It may change them. */
export function prepareStripe(_address: i32, _factor: i32): void {}

/** The word that was at `address` before its stripe was prepared, times `factor`. */
export function productAt(address: i32, factor: i32): i32 {
  return multiply(load32(address), factor);
}
