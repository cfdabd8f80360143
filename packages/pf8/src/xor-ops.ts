import { load32, store32 } from '@x/kernel';

/** XORs the 16 bytes at `from` into those at `to`. */
export function xor16(to: i32, from: i32): void {
  store32(to, load32(to) ^ load32(from));
  store32(to + 4, load32(to + 4) ^ load32(from + 4));
  store32(to + 8, load32(to + 8) ^ load32(from + 8));
  store32(to + 12, load32(to + 12) ^ load32(from + 12));
}
