// The operation of `hash.ts`, which documents it, as AssemblyScript intrinsics.

export function hashBytes(address: i32, high: i32, low: i32, bits: i32): i32 {
  return ((load<u64>(address) * (((high as u32 as u64) << 32) | (low as u32 as u64))) >> (64 - bits)) as i32;
}
