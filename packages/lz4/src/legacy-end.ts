// Where a legacy frame ends. It has no end mark, but a Linux kernel's build puts the plain size after it, and a ramdisk
// is often padded with zeros.

import type { ByteReader } from '@x/bitio';
import { LEGACY_BOUND } from './constants';
import { readUint } from './words';

export const SIZE_WORD = 4;

/** Whether the next word is the plain size so far, as far as 32 bits can hold it. */
export function isPlainSizeNext({ bytes, at }: ByteReader, plainSize: number): boolean {
  return readUint(bytes, at) === plainSize % 2 ** 32;
}

/**
 * Whether the input ends after the next word, or goes on with a zero. That word is then no block's length, since a block
 * that stands alone starts with literals. A stream must have waited for `SIZE_WORD + 1` bytes.
 */
export function isLastWord({ bytes, at }: ByteReader): boolean {
  return !bytes[at + SIZE_WORD];
}

/** Whether a block is next. Otherwise it is zeros, the end of the input, or a word too large for a length: a magic number. */
export function hasLegacyBlock({ bytes, at }: ByteReader): boolean {
  return bytes.subarray(at, at + SIZE_WORD).some(Boolean) && !(readUint(bytes, at) > LEGACY_BOUND);
}

/** Passes the zeros that are at hand. */
export function skipZeros(input: ByteReader): void {
  while (input.bytes[input.at] === 0) input.at++;
}
