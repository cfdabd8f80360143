import { BLZ_MIN_DISTANCE, BLZ_MIN_MATCH } from './blz-constants';

/**
 * Walks a BLZ stream from its last byte to its first and adds up its tokens, without producing any output.
 * Gives `undefined` if a match is cut short or starts outside the data.
 */
export function decodedSizeOfStream(stream: Uint8Array): number | undefined {
  let size = 0;
  for (let position = stream.length; position > 0; ) {
    const flags = stream[--position];
    if (position === 0) return undefined;
    for (let bit = 0x80; bit > 0 && position > 0; bit >>= 1) {
      if (flags & bit) {
        if (position < 2) return undefined;
        position -= 2;
        const match = (stream[position + 1] << 8) | stream[position];
        if ((match & 0xfff) + BLZ_MIN_DISTANCE > size) return undefined;
        size += (match >> 12) + BLZ_MIN_MATCH;
      } else {
        position--;
        size++;
      }
    }
  }
  return size;
}
