// Decodes a frame's block while it is still arriving, so that its input and its output both stay in the cache.
import type { ByteReader } from '@x/bitio';
import type { Steps } from '@x/streams/steps';
import type { Decoder } from './decoder';

/** How much input to wait for at a time. */
const STEP = 0x20000;

/**
 * Decodes all but the end of the block that ends at offset `end`. It stops early at a fault, at a very long sequence,
 * or once the decoder's size has passed `limit`. The caller decodes the rest, and so finds every fault.
 */
export function* decodeAhead(
  input: ByteReader,
  decoder: Decoder,
  end: number,
  limit: number,
  isStored: boolean,
): Steps {
  while (end - input.offset > STEP) {
    yield STEP;
    const { bytes, at } = input;
    const stop = at + Math.min(input.available, STEP);
    if (isStored) decoder.store(bytes.subarray(at, stop));
    input.at = isStored ? stop : decoder.decodeWhole(bytes, at, stop, limit - decoder.size);
    if (input.at === at || decoder.size > limit) return;
  }
}
