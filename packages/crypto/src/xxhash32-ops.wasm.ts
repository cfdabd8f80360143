// The operations of `xxhash32-ops.ts`, which documents them, as AssemblyScript intrinsics.

export function prepareStripe(address: i32, factor: i32): void {
  v128.store(address, i32x4.mul(v128.load(address), i32x4.splat(factor)));
}

export function productAt(address: i32, _factor: i32): i32 {
  return load<i32>(address);
}
