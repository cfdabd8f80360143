// Decodes a frame's block while it is still arriving, so that its input and its output both stay in the cache.
import type { ByteReader } from '@x/bitio';
import type { Steps } from '@x/streams/steps';
import type { Decoder } from './decoder';

/** How much input to wait for at a time. */
const STEP = 0x20000;
/** So few bytes are not worth a call of the kernel. They wait for the next step. */
const NEAR_END = 0x400;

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
    const stop = Math.min(bytes.length, at + STEP);
    if (isStored) decoder.store(input.take(stop - at));
    while (stop - input.at > NEAR_END && decoder.size <= limit) {
      const from = input.at;
      input.at = decoder.decodeWhole(bytes, from, stop, limit - decoder.size);
      if (input.at === from) break;
    }
    if (input.at === at || decoder.size > limit) return;
  }
}
