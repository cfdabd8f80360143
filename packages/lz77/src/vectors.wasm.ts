// The operations of `vectors.ts`, which documents them, as AssemblyScript intrinsics.

export function equalBefore16(a: i32, b: i32): i32 {
  return clz<i32>(~(i8x16.bitmask(i8x16.eq(v128.load(a - 16), v128.load(b - 16))) << 16));
}

export function storeRamp(address: i32, first: i32, step: i32, count: i32): void {
  const stride = i32x4.splat(step * 4);
  const end = address + count * 4;
  let words = i32x4.add(i32x4.splat(first), i32x4(0, step, step * 2, step * 3));
  do {
    v128.store(address, words);
    words = i32x4.add(words, stride);
    v128.store(address + 16, words);
    words = i32x4.add(words, stride);
    address += 32;
  } while (address < end);
}
