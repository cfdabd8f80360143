// The operations of `compare.ts`, which documents them, as AssemblyScript intrinsics.

export const LOADS_EARLY = true;

export function equalBefore8(a: i32, b: i32): i32 {
  return (clz<u64>(load<u64>(a - 8) ^ load<u64>(b - 8)) as i32) >> 3;
}

export function raise8(address: i32, value: i32): void {
  const lanes = i32x4.splat(value);
  v128.store(address, i32x4.max_s(v128.load(address), lanes));
  v128.store(address, i32x4.max_s(v128.load(address, 16), lanes), 16);
}
