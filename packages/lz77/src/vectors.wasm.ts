// The operations of `vectors.ts`, which documents them, as AssemblyScript intrinsics.

export function equalBefore16(a: i32, b: i32): i32 {
  return clz<i32>(~(i8x16.bitmask(i8x16.eq(v128.load(a - 16), v128.load(b - 16))) << 16));
}

export function countAbove16(address: i32, limit: i32): i32 {
  const limits = i16x8.splat(limit as i16);
  const low = i16x8.le_u(v128.load(address), limits);
  const high = i16x8.le_u(v128.load(address + 16), limits);
  return ctz<i32>(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) | 0x10000);
}

export function widen(to: i32, from: i32, high: i32, count: i32): void {
  const bits = i32x4.splat(high);
  const end = from + count;
  do {
    const first = v128.load8x8_u(from);
    const second = v128.load8x8_u(from + 8);
    v128.store(to, v128.or(i32x4.extend_low_i16x8_u(first), bits));
    v128.store(to + 16, v128.or(i32x4.extend_high_i16x8_u(first), bits));
    v128.store(to + 32, v128.or(i32x4.extend_low_i16x8_u(second), bits));
    v128.store(to + 48, v128.or(i32x4.extend_high_i16x8_u(second), bits));
    to += 64;
    from += 16;
  } while (from < end);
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

export function storeByteRamp(address: i32, first: i32, step: i32, count: i32): void {
  // There is no multiplication of bytes, but a step below 17 carries nothing from one byte of a word into the next.
  const offsets = i16x8.mul(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i16x8.splat(step as i16));
  const end = address + count;
  do {
    v128.store(address, i8x16.add(i8x16.splat(first as i8), offsets));
    first += step * 16;
    address += 16;
  } while (address < end);
}
