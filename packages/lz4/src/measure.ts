import { LONG, MIN_MATCH } from './kernels/block-format';
import { readUint } from './words';

/**
 * The plain size of the block from `at` to `end`, found from its lengths without decoding it. Negative if the block is
 * bad, needs a dictionary or ends in fewer than `lastLiterals` literals, and
 * `NaN` if it is sound as far as `bytes` go.
 */
export function measureBlock(bytes: Uint8Array, at: number, end: number, lastLiterals = 0): number {
  const lengthOf = (nibble: number): number => {
    for (let byte = nibble === LONG ? 255 : 0; byte === 255; nibble += byte) byte = bytes[at++];
    return nibble;
  };
  for (let size = 0; at < end; ) {
    const token = bytes[at++];
    const literals = lengthOf(token >> 4);
    size += literals;
    at += literals;
    if (at === end) return literals < lastLiterals ? -1 : size;
    const distance = readUint(bytes, at, 2);
    // `at` is NaN if `bytes` end inside the count of literals.
    if (!(distance > 0 && distance <= size))
      return end <= bytes.length || at > end || at + 2 <= bytes.length ? -1 : NaN;
    at += 2;
    size += lengthOf(token & LONG) + MIN_MATCH;
  }
  return -1;
}
