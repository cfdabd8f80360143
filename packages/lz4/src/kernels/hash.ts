// The fast encoder's hash. `hash.wasm.ts` has it as one 64-bit multiplication.
import { load32, multiply } from '@x/kernel';

/** 0x9e3779b1 as a signed word, which engines keep as an integer. */
const FACTOR = -1640531535;

/**
 * Hashes the 4 bytes at `address` and `extraBits` (0, 8 or 16) more: the top `bits` bits of their product with as many
 * top bits of 0x9e3779b185eb.
 */
export function hashAt(address: i32, extraBits: i32, bits: i32): i32 {
  const low = load32(address) & ((1 << extraBits) - 1);
  const lowFactor = 0x85eb >> (16 - extraBits);
  const high = multiply(load32(address + (extraBits >> 3)), (FACTOR << extraBits) | lowFactor);
  return (high + multiply(low, FACTOR) + (multiply(low, lowFactor) >>> extraBits)) >>> (32 - bits);
}
