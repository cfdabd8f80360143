// The operation of `copies.ts`, which documents it, as AssemblyScript intrinsics.

export function copySecondHalf(to: i32, from: i32, length: i32): void {
  // Reading bytes that were just written stalls, so a half that is not needed comes from elsewhere.
  v128.store(to, v128.load(select<i32>(from, 0, length > 16), 16), 16);
}
