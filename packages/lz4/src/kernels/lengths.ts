// How far a match goes. Each loop steps by a constant, so that its loads need not wait for the comparison before.
import { equal16, least } from '@x/kernel';
import { equalBefore8 } from './compare';

/** How many leading bytes are equal at `a` and `b`, up to `limit`. Reads up to 32 bytes past the limit. */
export function lengthAfter(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = equal16(a, b);
  while (equal === 16) {
    length += 16;
    if (length >= limit) break;
    equal = equal16(a + length, b + length);
  }
  return least(length + equal, limit);
}

/** How many bytes are equal just before `a` and `b`, up to `limit`. */
export function lengthBefore(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = equalBefore8(a, b);
  while (equal === 8) {
    length += 8;
    if (length >= limit) break;
    equal = equalBefore8(a - length, b - length);
  }
  return least(length + equal, limit);
}
