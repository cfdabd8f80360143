// For kernels: fields of up to 16 bits, at a position that counts bits from address 0.
// `topFirst` fills each byte from bit 7 and a field from its top bit; otherwise both start at bit 0.
import { INPUT_REGISTER, least, load8, load32, OUTPUT_REGISTER, STATE, store8, store32 } from '@x/kernel';

/** A windowed decoder leaves here how many bits it has used past `INPUT_REGISTER`. */
export const BIT_REGISTER = STATE;

/** Reads up to 4 bytes. */
export function readField(position: i32, width: i32, topFirst: boolean): i32 {
  const address = position >> 3;
  const bits = topFirst
    ? ((load8(address) << 16) | (load8(address + 1) << 8) | load8(address + 2)) >> (24 - width - (position & 7))
    : load32(address) >> (position & 7);
  return bits & ((1 << width) - 1);
}

/** Clears the rest of the last byte, may spoil the 3 bytes after it, and returns the position after the field. */
export function writeField(position: i32, value: i32, width: i32, topFirst: boolean): i32 {
  const address = position >> 3;
  const used = position & 7;
  if (topFirst) {
    const bits = ((load8(address) & (0xff00 >> used)) << 16) | (value << (24 - width - used));
    store8(address, bits >> 16);
    store8(address + 1, bits >> 8);
    store8(address + 2, bits);
  } else {
    store32(address, (load8(address) & ((1 << used) - 1)) | (value << used));
  }
  return position + width;
}

/** Stores a windowed decoder's registers. `position` may have passed the end of the input. */
export function storeRegisters(position: i32, inputEnd: i32, output: i32): void {
  const input = least(position >> 3, inputEnd);
  store32(INPUT_REGISTER, input);
  store32(BIT_REGISTER, position - (input << 3));
  store32(OUTPUT_REGISTER, output);
}
