// N64 images, which come in three byte orders.
import { hasText, toBytes } from '@x/bitio';
import type { BytesLike } from '@x/contract';
import { UMBRELLA } from '../table';

/** The first word of an image, by the size of the units whose bytes are reversed: `.z64`, `.v64` and `.n64`. */
const FIRST_WORDS = [
  [1, '\x80\x37\x12\x40'],
  [2, '\x37\x80\x40\x12'],
  [4, '\x40\x12\x37\x80'],
] as const;

/** The boot code checks this part of the image against a checksum in the header. */
export const CHECKSUM_START = 0x1000;
export const CHECKSUM_END = 0x101000;

/** The size of the units whose bytes are reversed in this image, or `undefined` if it is not an N64 image. */
export function n64UnitOf(data: Uint8Array): number | undefined {
  return FIRST_WORDS.find(([, word]) => hasText(data, word))?.[0];
}

/** Reverses the bytes of each unit. By default that puts an N64 image in the console's order, and leaves other data. */
export function swapN64InPlace<Data extends Uint8Array>(data: Data, unit = n64UnitOf(data) ?? 1): Data {
  for (let low = 0, high = unit - 1; low < high; low++, high--) {
    for (let at = 0; at + unit <= data.length; at += unit) {
      const byte = data[at + low];
      data[at + low] = data[at + high];
      data[at + high] = byte;
    }
  }
  return data;
}

/**
 * Puts an N64 image in the console's own byte order, in which the streams that `scan` finds can be decoded.
 *
 * @returns A copy for a byte-swapped image (`.v64` or `.n64`). For any other data, a view of the same bytes.
 * @throws {CodecError} `INVALID_ARGUMENT` if `data` is not bytes.
 * @example
 * const rom = unswapN64(file);
 * const plain = decode(hit.format, rom.subarray(hit.offset, hit.offset + hit.size));
 */
export function unswapN64(data: BytesLike): Uint8Array {
  const bytes = toBytes(UMBRELLA, data);
  return (n64UnitOf(bytes) ?? 1) > 1 ? swapN64InPlace(new Uint8Array(bytes)) : bytes;
}
