// The fast encoder's hash. `hash.wasm.ts` has it as one 64-bit multiplication.
import { load32, multiply } from '@x/kernel';

/**
 * Hashes the 4 bytes at `address` and `extraBits` (0, 8 or 16) more: the top `bits` bits of their product with as many
 * top bits of 0x9e3779b185eb.
 */
export function hashAt(address: i32, extraBits: i32, bits: i32): i32 {
  const low = load32(address) & ((1 << extraBits) - 1);
  const lowFactor = 0x85eb >> (16 - extraBits);
  const high = multiply(load32(address + (extraBits >> 3)), (0x9e3779b1 << extraBits) | lowFactor);
  return (high + multiply(low, 0x9e3779b1) + (multiply(low, lowFactor) >>> extraBits)) >>> (32 - bits);
}
