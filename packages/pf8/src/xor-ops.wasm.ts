// The operation of `xor-ops.ts`, as AssemblyScript intrinsics.

export function xor16(to: i32, from: i32): void {
  v128.store(to, v128.xor(v128.load(to), v128.load(from)));
}
