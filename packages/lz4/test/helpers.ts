import { fromText } from '@x/testkit';

export const HALLO = fromText(Array(10).fill('HALLO').join(' '));
export const HALLO_BLOCK = '6f 48 41 4c 4c 4f 20 06 00 1d 50 48 41 4c 4c 4f';

export const join = (...pieces) => new Uint8Array(Buffer.concat(pieces.flat()));

/** The sequences of a block, read plainly. The last has no match. */
export function sequencesOf(block) {
  const sequences = [];
  let at = 0;
  let position = 0;
  const lengthOf = (nibble) => {
    let length = nibble;
    if (nibble === 15) {
      do length += block[at];
      while (block[at++] === 255);
    }
    return length;
  };
  for (;;) {
    const token = block[at++];
    const literals = lengthOf(token >> 4);
    at += literals;
    position += literals;
    if (at >= block.length) return [...sequences, { literals, start: position, length: 0, distance: 0 }];
    const distance = block[at] + 256 * block[at + 1];
    at += 2;
    const length = lengthOf(token & 15) + 4;
    sequences.push({ literals, start: position, length, distance });
    position += length;
  }
}

/** Pushes `data` through a core in chunks of `nextSize()` bytes, all from one buffer that is then overwritten. */
export function pushThrough(core, data, nextSize) {
  const pieces = [];
  const reused = new Uint8Array(data.length);
  for (let at = 0; at < data.length; ) {
    const chunk = reused.subarray(0, Math.min(nextSize(), data.length - at));
    chunk.set(data.subarray(at, at + chunk.length));
    for (const piece of core.push(chunk)) pieces.push(piece);
    chunk.fill(0xee);
    at += chunk.length;
  }
  return join(pieces, core.end());
}
