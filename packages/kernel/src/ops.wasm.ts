// The operations of `ops.ts`, which documents them, as AssemblyScript intrinsics.

export function load8(address: i32): i32 {
  return load<u8>(address);
}

export function load16(address: i32): i32 {
  return load<u16>(address);
}

export function load32(address: i32): i32 {
  return load<i32>(address);
}

export function store8(address: i32, value: i32): void {
  store<u8>(address, value);
}

export function store16(address: i32, value: i32): void {
  store<u16>(address, value);
}

export function store32(address: i32, value: i32): void {
  store<i32>(address, value);
}

export function copy8(to: i32, from: i32): void {
  store<u64>(to, load<u64>(from));
}

export function copy16(to: i32, from: i32): void {
  v128.store(to, v128.load(from));
}

export function move(to: i32, from: i32, length: i32): void {
  memory.copy(to, from, length);
}

export function fill(address: i32, byte: i32, length: i32): void {
  memory.fill(address, byte as u8, length);
}

/** Takes `amount` off each lane that has as much. */
function reduce(lanes: v128, amount: i32): v128 {
  return i8x16.min_u(lanes, i8x16.sub(lanes, i8x16.splat(amount as i8)));
}

export function repeat(to: i32, period: i32, length: i32): void {
  // Lane i becomes i mod period by long division, which needs no table.
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const phases = reduce(reduce(reduce(reduce(lanes, period << 3), period << 2), period << 1), period);
  const pattern = i8x16.swizzle(v128.load(to - period), phases);
  const wholePeriods = 15 - (i8x16.extract_lane_u(phases, 15) as i32);
  const end = to + length;
  do {
    v128.store(to, pattern);
    to += wholePeriods;
  } while (to < end);
}

export function equal16(a: i32, b: i32): i32 {
  return ctz<i32>(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
}

export function find16(address: i32, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(address), i8x16.splat(byte as i8)));
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

export function divide(a: i32, b: i32): i32 {
  return a / b;
}

export function rotateLeft(value: i32, bits: i32): i32 {
  return rotl<i32>(value, bits);
}

export function leadingZeros(value: i32): i32 {
  return clz<i32>(value);
}

export function trailingZeros(value: i32): i32 {
  return ctz<i32>(value);
}

export function below(a: i32, b: i32): boolean {
  return (a as u32) < (b as u32);
}

export function pick(condition: boolean, a: i32, b: i32): i32 {
  return select<i32>(a, b, condition);
}

export function least(a: i32, b: i32): i32 {
  return min<i32>(a, b);
}

export function greatest(a: i32, b: i32): i32 {
  return max<i32>(a, b);
}
