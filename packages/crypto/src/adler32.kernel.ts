// Adler-32, as in RFC 1950, section 8.
import { least, load8, load32, store32 } from '@x/kernel';
import { INPUT, SUM, SUM_OF_SUMS } from './adler32-layout';
import { addGroups } from './adler32-ops';

const MODULUS = 65521;
/** n bytes take the sum of sums to at most 255 n (n + 1) / 2 + (n + 1) MODULUS, which for this n is below 2^31. */
const RUN = 3840;

/** Advances `adler` over the `size` bytes at `INPUT`. */
export function update(adler: i32, size: i32): i32 {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  const groupsEnd = INPUT + (size & -16);
  for (let at = INPUT; at < groupsEnd; at += RUN) {
    store32(SUM, sum);
    store32(SUM_OF_SUMS, sumOfSums);
    addGroups(at, least(at + RUN, groupsEnd));
    sum = load32(SUM) % MODULUS;
    sumOfSums = load32(SUM_OF_SUMS) % MODULUS;
  }
  for (let at = groupsEnd; at < INPUT + size; at++) {
    sum += load8(at);
    sumOfSums += sum;
  }
  return ((sumOfSums % MODULUS) << 16) | (sum % MODULUS);
}
