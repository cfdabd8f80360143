// Hash chains. All of a segment is linked before any of it is searched, which keeps branches out of this loop
// and lets a search follow the chain of any position, also one ahead of it.
import { fill, leadingZeros, least, load16, load32, multiply, store16, store32 } from '@x/kernel';
import { HEADS, MAX_HASH_BITS } from './layout';

/** The link of a position whose hash is new. It is beyond every window. */
const NO_LINK = 0xffff;

/** The distance from `position` back to the last one whose first bytes hash alike. */
export function linkOf(position: i32): i32 {
  return load16(position << 1);
}

/**
 * Links each position from `start` by its first `gram` bytes (2 or 3). No link leads before `start`.
 * @noinline
 */
export function link(start: i32, end: i32, gram: i32): void {
  const bits = least(MAX_HASH_BITS, 35 - leadingZeros(end - start));
  // The multiplier's low zeros drop the bytes after the gram.
  const multiplier = 0x1e35a7bd << (32 - gram * 8);
  fill(HEADS, 0, 4 << bits);
  for (let position = start; position <= end - gram; position++) {
    const head = HEADS + ((multiply(load32(position), multiplier) >>> (32 - bits)) << 2);
    store16(position << 1, least(position - load32(head), NO_LINK));
    store32(head, position);
  }
}
