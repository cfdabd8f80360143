// What a kernel can do to memory, in JavaScript. `ops.wasm.ts` has the same operations as intrinsics.
// Addresses are byte offsets, need no alignment, and words are little-endian.

// The build closes each kernel over these two views of its memory.
declare const view: DataView;
declare const bytes: Uint8Array;

export function load8(address: i32): i32 {
  return view.getUint8(address);
}

export function load16(address: i32): i32 {
  return view.getUint16(address, true);
}

/** Signed, as every kernel integer is. */
export function load32(address: i32): i32 {
  return view.getInt32(address, true);
}

export function store8(address: i32, value: i32): void {
  view.setUint8(address, value);
}

export function store16(address: i32, value: i32): void {
  view.setUint16(address, value, true);
}

export function store32(address: i32, value: i32): void {
  view.setInt32(address, value, true);
}

/** Reads all 8 bytes before it writes any. */
export function copy8(to: i32, from: i32): void {
  const high = view.getInt32(from + 4, true);
  view.setInt32(to, view.getInt32(from, true), true);
  view.setInt32(to + 4, high, true);
}

/** Reads all 16 bytes before it writes any. Not through doubles: an engine may rewrite a NaN. */
export function copy16(to: i32, from: i32): void {
  const second = view.getInt32(from + 4, true);
  const third = view.getInt32(from + 8, true);
  const fourth = view.getInt32(from + 12, true);
  view.setInt32(to, view.getInt32(from, true), true);
  view.setInt32(to + 4, second, true);
  view.setInt32(to + 8, third, true);
  view.setInt32(to + 12, fourth, true);
}

/** Copies exactly `length` bytes; the ranges may overlap. A call into the engine, so not for short copies. */
export function move(to: i32, from: i32, length: i32): void {
  bytes.copyWithin(to, from, from + length);
}

export function fill(address: i32, byte: i32, length: i32): void {
  bytes.fill(byte, address, address + length);
}

/** Continues the `period` (1 to 15) bytes before `to` for `length` bytes. May spoil the 15 bytes after them. */
export function repeat(to: i32, period: i32, length: i32): void {
  if (period === 1 && length > 32) bytes.fill(bytes[to - 1], to, to + length);
  else for (let i = to; i < to + length; i++) bytes[i] = bytes[i - period];
}

/** How many leading bytes, of 16, are equal at `a` and `b`. */
export function equal16(a: i32, b: i32): i32 {
  for (let i = 0; i < 16; i += 4) {
    const difference = view.getInt32(a + i, true) ^ view.getInt32(b + i, true);
    if (difference !== 0) return i + (trailingZeros(difference) >> 3);
  }
  return 16;
}

/** Bit i is set when the byte at `address + i` is `byte`, for i below 16. */
export function find16(address: i32, byte: i32): i32 {
  let found = 0;
  for (let i = 0; i < 16; i++) if (bytes[address + i] === byte) found |= 1 << i;
  return found;
}

/** The low 32 bits of the product. `*` wraps in only one of the back ends. */
export function multiply(a: i32, b: i32): i32 {
  return Math.imul(a, b);
}

/** Rounded toward zero. `/` rounds in only one of the back ends. */
export function divide(a: i32, b: i32): i32 {
  return (a / b) | 0;
}

export function rotateLeft(value: i32, bits: i32): i32 {
  return (value << bits) | (value >>> (32 - bits));
}

/** 32 for 0. */
export function leadingZeros(value: i32): i32 {
  return Math.clz32(value);
}

/** 32 for 0. */
export function trailingZeros(value: i32): i32 {
  return 32 - Math.clz32(~value & (value - 1));
}

/** `a < b` with both read as unsigned: one comparison for "from 0 up to `b`". */
export function below(a: i32, b: i32): boolean {
  return a >>> 0 < b >>> 0;
}

/** `condition ? a : b`, without a branch in WebAssembly. */
export function pick(condition: boolean, a: i32, b: i32): i32 {
  return condition ? a : b;
}

export function least(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

export function greatest(a: i32, b: i32): i32 {
  return a > b ? a : b;
}
