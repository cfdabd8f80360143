// Hash chains. All of a segment is linked before any of it is searched, which keeps branches out of this loop
// and lets a search follow the chain of any position, also one ahead of it.
import { fill, greatest, leadingZeros, least, load8, load16 } from '@x/kernel';
import { HEADS, MAX_HASH_BITS } from './layout';
import { linkOne } from './link-one';
import { linkEights } from './links';
import { countAbove16, equalBefore16 } from './vectors';

/** The distance from `position` back to the last one whose first bytes hash alike. */
export function linkOf(position: i32): i32 {
  return load16(position << 1);
}

/** How many positions from this one on, up to 16, have no candidate within `maxDistance`. */
export function countUnlinked(position: i32, maxDistance: i32): i32 {
  return countAbove16(position << 1, maxDistance);
}

/** Whether the gram at `position` is one byte over and over. Its chain then holds every position of every such run. */
export function isRun(position: i32, gram: i32): boolean {
  return ((load8(position) ^ load8(position + 1)) | (load8(position) ^ load8(position + gram - 1))) === 0;
}

/** How many bytes before `a` and before `b` are equal, up to `limit`. */
export function lengthBefore(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = equalBefore16(a, b);
  while (equal === 16) {
    length += 16;
    if (length >= limit) break;
    equal = equalBefore16(a - length, b - length);
  }
  return least(length + equal, limit);
}

/**
 * Links each position from `start` by its first `gram` bytes (2 or 3). No link leads before `start`.
 * @noinline
 */
export function link(start: i32, end: i32, gram: i32): void {
  // A small input clears only a small table.
  const mask = (4 << least(MAX_HASH_BITS, 35 - leadingZeros(end - start))) - 4;
  // The multiplier's low zeros drop the bytes after the gram.
  const multiplier = 0x1e35a7bd << (32 - gram * 8);
  fill(HEADS, 0, mask + 4);
  const last = end - gram;
  let position = start + (greatest(last + 1 - start, 0) & ~7);
  linkEights(start, position, multiplier, mask);
  for (; position <= last; position++) linkOne(position, multiplier, mask);
}
