// How far a match goes backward. Eight bytes at a time, since few go farther.
import { least } from '@x/kernel';
import { equalBefore8 } from './compare';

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
