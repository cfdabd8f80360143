import { copy16, load8, load32, multiply, rotateLeft, store32 } from '@x/kernel';
import { DATA, LANES, LEAD, STRIPE_SIZE, TAIL } from './xxhash32-layout';
import { prepareStripe, productAt } from './xxhash32-ops';

// The primes of the xxHash specification, as signed words.
const PRIME_1 = -1640531535;
const PRIME_2 = -2048144777;
const PRIME_3 = -1028477379;
const PRIME_4 = 668265263;
const PRIME_5 = 374761393;

function round(lane: i32, address: i32): i32 {
  return multiply(rotateLeft((lane + productAt(address, PRIME_2)) | 0, 13), PRIME_1);
}

/** Takes in the whole stripes among the `size` bytes at `DATA`, and moves the rest there. */
export function absorb(size: i32): void {
  let a = load32(LANES);
  let b = load32(LANES + 4);
  let c = load32(LANES + 8);
  let d = load32(LANES + 12);
  const end = DATA + (size & -STRIPE_SIZE);
  copy16(TAIL, end);
  for (let at = DATA; at < DATA + LEAD; at += STRIPE_SIZE) prepareStripe(at, PRIME_2);
  for (let at = DATA; at < end; at += STRIPE_SIZE) {
    prepareStripe(at + LEAD, PRIME_2);
    a = round(a, at);
    b = round(b, at + 4);
    c = round(c, at + 8);
    d = round(d, at + 12);
  }
  store32(LANES, a);
  store32(LANES + 4, b);
  store32(LANES + 8, c);
  store32(LANES + 12, d);
  copy16(DATA, TAIL);
}

/** The hash of `size` bytes (modulo 2^32), of which the last, less than a stripe, are at `DATA`. */
export function finish(size: i32, hasStripes: boolean): i32 {
  // Until the first stripe, the third lane is the seed.
  let hash = load32(LANES + 8) + PRIME_5;
  if (hasStripes) {
    hash =
      rotateLeft(load32(LANES), 1) +
      rotateLeft(load32(LANES + 4), 7) +
      rotateLeft(load32(LANES + 8), 12) +
      rotateLeft(load32(LANES + 12), 18);
  }
  hash += size;
  const end = DATA + (size & (STRIPE_SIZE - 1));
  let at = DATA;
  for (; at + 4 <= end; at += 4) hash = multiply(rotateLeft((hash + multiply(load32(at), PRIME_3)) | 0, 17), PRIME_4);
  for (; at < end; at++) hash = multiply(rotateLeft((hash + multiply(load8(at), PRIME_5)) | 0, 11), PRIME_1);
  hash = multiply(hash ^ (hash >>> 15), PRIME_2);
  hash = multiply(hash ^ (hash >>> 13), PRIME_3);
  return hash ^ (hash >>> 16);
}
