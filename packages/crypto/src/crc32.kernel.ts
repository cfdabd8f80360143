import { advance } from './crc-division';

/** zlib's CRC-32, whose polynomial divides x^203 + x^186 + x^123 + x^85 + x^79 + 1. */
export function update(crc: i32, size: i32): i32 {
  return advance(crc, size, 0xedb88320 | 0, 79, 85, 123, 186, 203);
}
