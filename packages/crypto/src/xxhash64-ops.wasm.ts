// The operation of `xxhash64-ops.ts`, which documents it, as AssemblyScript intrinsics.

/** A 64-bit literal would not be exact as TypeScript. */
function join(high: u32, low: u32): u64 {
  return ((high as u64) << 32) | (low as u64);
}

export function mixLane(lane: i32, input: i32): void {
  const sum = load<u64>(lane) + load<u64>(input) * join(0xc2b2ae3d, 0x27d4eb4f);
  store<u64>(lane, rotl<u64>(sum, 31) * join(0x9e3779b1, 0x85ebca87));
}
