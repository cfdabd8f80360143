// Operations of the LZ10 decoder, in JavaScript. `lanes.wasm.ts` has them as intrinsics.

declare const bytes: Uint8Array;

/** How many bits of a byte are set. */
export function countOnes(byte: i32): i32 {
  const pairs = byte - ((byte >> 1) & 0x55);
  const nibbles = (pairs & 0x33) + ((pairs >> 2) & 0x33);
  return (nibbles + (nibbles >> 4)) & 15;
}

/** Writes 16 bytes, each from the offset (below 16, and before `to`) that its counterpart at `order` gives. */
export function shuffle16(to: i32, from: i32, order: i32): void {
  for (let i = 0; i < 16; i++) bytes[to + i] = bytes[from + bytes[order + i]];
}
