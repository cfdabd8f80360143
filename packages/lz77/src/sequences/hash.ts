// The fast parser's hash. `hash.wasm.ts` has it as one 64-bit multiplication.
import { load32, multiply } from '@x/kernel';

/**
 * The top `bits` bits of the 8 bytes at `address` times a constant, which is given as two words.
 * `low` has 16 or 24 trailing zeros, which leave the last 2 or 3 bytes out of the result.
 */
export function hashBytes(address: i32, high: i32, low: i32, bits: i32): i32 {
  const carried = Math.floor(((load32(address) >>> 0) * (low >>> 16)) / 0x10000);
  return (carried + multiply(load32(address), high) + multiply(load32(address + 4), low)) >>> (32 - bits);
}
