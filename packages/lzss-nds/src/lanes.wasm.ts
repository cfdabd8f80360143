// The operations of `lanes.ts`, which documents them, as AssemblyScript intrinsics.

export function countOnes(byte: i32): i32 {
  return popcnt<i32>(byte);
}

export function shuffle16(to: i32, from: i32, order: i32): void {
  v128.store(to, i8x16.swizzle(v128.load(from), v128.load(order)));
}
