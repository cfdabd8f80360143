// The operation of `adler32-ops.ts`, which documents it, as AssemblyScript intrinsics.
import { SUM, SUM_OF_SUMS } from './adler32-layout';

function total(lanes: v128): i32 {
  const half = i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1);
  return half + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
}

export function addGroups(at: i32, end: i32): void {
  // Over a group, the sum of sums grows by 16 times the sum before it, and by each byte times the bytes left from it on.
  const lowWeights = i16x8(16, 15, 14, 13, 12, 11, 10, 9);
  const highWeights = i16x8(8, 7, 6, 5, 4, 3, 2, 1);
  const ones = i16x8.splat(1);
  let sums = i32x4.replace_lane(i32x4.splat(0), 0, load<i32>(SUM));
  let sumsBefore = i32x4.splat(0);
  let weighted = i32x4.splat(0);
  for (; at < end; at += 16) {
    const low = v128.load8x8_u(at);
    const high = v128.load8x8_u(at, 8);
    sumsBefore = i32x4.add(sumsBefore, sums);
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(low, high), ones));
    weighted = i32x4.add(weighted, i32x4.add(i32x4.dot_i16x8_s(low, lowWeights), i32x4.dot_i16x8_s(high, highWeights)));
  }
  store<i32>(SUM, total(sums));
  store<i32>(SUM_OF_SUMS, load<i32>(SUM_OF_SUMS) + 16 * total(sumsBefore) + total(weighted));
}
