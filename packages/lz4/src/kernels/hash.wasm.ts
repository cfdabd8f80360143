// The operation of `hash.ts`, which documents it, as AssemblyScript intrinsics.

export function hashAt(address: i32, extraBits: i32, bits: i32): i32 {
  const factor = (((0x9e3779b185eb as u64) >> ((16 - extraBits) as u64)) << ((32 - extraBits) as u64)) as u64;
  return ((load<u64>(address) * factor) >> ((64 - bits) as u64)) as i32;
}
