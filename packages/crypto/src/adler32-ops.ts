// An operation that only Adler-32 needs. `adler32-ops.wasm.ts` has it as intrinsics.
import { load8, load32, store32 } from '@x/kernel';
import { SUM, SUM_OF_SUMS } from './adler32-layout';

/** Adds the bytes from `at` to `end`, a multiple of 16, to both sums. It does not reduce them. */
export function addGroups(at: i32, end: i32): void {
  let sum = load32(SUM);
  let sumOfSums = load32(SUM_OF_SUMS);
  for (; at < end; at += 4) {
    const first = (sum + load8(at)) | 0;
    const second = (first + load8(at + 1)) | 0;
    const third = (second + load8(at + 2)) | 0;
    sum = (third + load8(at + 3)) | 0;
    sumOfSums = (sumOfSums + first + second + third + sum) | 0;
  }
  store32(SUM, sum);
  store32(SUM_OF_SUMS, sumOfSums);
}
