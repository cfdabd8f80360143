import { least, load32, multiply, store16, store32 } from '@x/kernel';
import { HEADS, MAX_HASH_BITS } from './layout';

/** The link of a position whose hash is new. It is beyond every window. */
const NO_LINK = 0xffff;
/** Leaves a hash as the offset of a 4-byte entry. */
export const HASH_SHIFT = 30 - MAX_HASH_BITS;

/** Links `position` to the last one with its hash, and makes it the head of that chain. */
export function linkOne(position: i32, multiplier: i32, mask: i32): void {
  const head = HEADS + ((multiply(load32(position), multiplier) >>> HASH_SHIFT) & mask);
  store16(position << 1, least(position - load32(head), NO_LINK));
  store32(head, position);
}
