// An operation that only xxHash64 needs. `xxhash64-ops.wasm.ts` has it in 64-bit arithmetic.
import { below, load32, multiply, store32 } from '@x/kernel';

/** The high word of the low 64 bits of a product, whose factors are each given as two words. */
function highProduct(low: i32, high: i32, factorLow: i32, factorHigh: i32): i32 {
  const cross = (low >>> 16) * (factorLow & 0xffff) + (((low & 0xffff) * (factorLow & 0xffff)) >>> 16);
  const carried = Math.floor((cross + (low & 0xffff) * (factorLow >>> 16)) / 0x10000);
  return ((low >>> 16) * (factorLow >>> 16) + carried + multiply(low, factorHigh) + multiply(high, factorLow)) | 0;
}

/** One round: mixes the 64-bit word at `input` into the one at `lane`. */
export function mixLane(lane: i32, input: i32): void {
  const low = (load32(lane) + multiply(load32(input), 0x27d4eb4f)) | 0;
  const carry = below(low, load32(lane)) ? 1 : 0;
  const high = (load32(lane + 4) + highProduct(load32(input), load32(input + 4), 0x27d4eb4f, 0xc2b2ae3d) + carry) | 0;
  const rotatedLow = (low << 31) | (high >>> 1);
  store32(lane, multiply(rotatedLow, 0x85ebca87));
  store32(lane + 4, highProduct(rotatedLow, (high << 31) | (low >>> 1), 0x85ebca87, 0x9e3779b1));
}
