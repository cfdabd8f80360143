// The operation of `crc-ops.ts`, which documents it, as AssemblyScript intrinsics.

export function xorFive16(to: i32, a: i32, b: i32, c: i32, d: i32, e: i32): void {
  const first = v128.xor(v128.xor(v128.load(to), v128.load(a)), v128.load(b));
  v128.store(to, v128.xor(first, v128.xor(v128.xor(v128.load(c), v128.load(d)), v128.load(e))));
}
