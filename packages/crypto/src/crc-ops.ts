// An operation that only the CRC kernels need. `crc-ops.wasm.ts` has it as intrinsics.
import { load32, store32 } from '@x/kernel';

/** XORs the 16 bytes at each of the five other addresses into the 16 at `to`. */
export function xorFive16(to: i32, a: i32, b: i32, c: i32, d: i32, e: i32): void {
  for (let i = 0; i < 16; i += 4) {
    store32(to + i, load32(to + i) ^ load32(a + i) ^ load32(b + i) ^ load32(c + i) ^ load32(d + i) ^ load32(e + i));
  }
}
