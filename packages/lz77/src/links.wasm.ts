// The operation of `links.ts`, which documents it, as AssemblyScript intrinsics.
import { HEADS } from './layout';
import { HASH_SHIFT } from './link-one';

/** Makes `position` the head at `offset`, and returns the one before it. */
function swapHead(offset: i32, position: i32): i32 {
  const before = load<i32>(offset, HEADS);
  store<i32>(offset, position, HEADS);
  return before;
}

/** Enters four positions, in order, since they may share a hash. Returns the distance to each one's old head. */
function enterFour(position: i32, words: v128, multipliers: v128, masks: v128): v128 {
  const offsets = v128.and(i32x4.shr_u(i32x4.mul(words, multipliers), HASH_SHIFT), masks);
  let heads = i32x4.splat(swapHead(i32x4.extract_lane(offsets, 0), position));
  heads = i32x4.replace_lane(heads, 1, swapHead(i32x4.extract_lane(offsets, 1), position + 1));
  heads = i32x4.replace_lane(heads, 2, swapHead(i32x4.extract_lane(offsets, 2), position + 2));
  heads = i32x4.replace_lane(heads, 3, swapHead(i32x4.extract_lane(offsets, 3), position + 3));
  return i32x4.sub(i32x4.add(i32x4.splat(position), i32x4(0, 1, 2, 3)), heads);
}

export function linkEights(position: i32, end: i32, multiplier: i32, mask: i32): void {
  const multipliers = i32x4.splat(multiplier);
  const masks = i32x4.splat(mask);
  const overlapping = i8x16(0, 1, 2, 3, 1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6);
  for (; position < end; position += 8) {
    const low = enterFour(position, i8x16.swizzle(v128.load(position), overlapping), multipliers, masks);
    const high = enterFour(position + 4, i8x16.swizzle(v128.load(position, 4), overlapping), multipliers, masks);
    // Narrowing saturates, which turns a distance that is too great into no link.
    v128.store(position << 1, i16x8.narrow_i32x4_u(low, high));
  }
}
