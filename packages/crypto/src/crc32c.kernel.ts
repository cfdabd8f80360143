import { advance } from './crc-division';

/** CRC-32C, whose polynomial divides x^209 + x^144 + x^54 + x^39 + x^14 + 1. */
export function update(crc: i32, size: i32): i32 {
  return advance(crc, size, 0x82f63b78 | 0, 14, 39, 54, 144, 209);
}
