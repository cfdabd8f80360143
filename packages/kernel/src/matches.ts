// What every LZ77 kernel does with a match, built on the operations.
import { copy16, equal16, least, repeat } from './ops';

/** Copies `length` bytes from 16 or more back, or from elsewhere. May read and spoil 16 bytes past the ends. */
export function copyWide(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    copy16(to + done, from + done);
    done += 16;
  } while (done < length);
}

/** Appends a match at `to` as a byte-by-byte copy would, so it may overlap. May spoil the 16 bytes after it. */
export function copyMatch(to: i32, distance: i32, length: i32): void {
  if (distance < 16) repeat(to, distance, length);
  else copyWide(to, to - distance, length);
}

/** How many leading bytes are equal at `a` and `b`, up to `limit`. Reads up to 16 bytes past the limit. */
export function matchLength(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = equal16(a, b);
  // The step is a constant, so that each load need not wait for the comparison before it.
  while (equal === 16) {
    length += 16;
    if (length >= limit) break;
    equal = equal16(a + length, b + length);
  }
  return least(length + equal, limit);
}
