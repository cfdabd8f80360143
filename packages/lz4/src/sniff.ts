// Tells LZ4's containers apart. Every decoder's bundle holds this file, so it is kept small.

import { toBytes } from '@x/bitio';
import { type BytesLike, CodecError } from '@x/contract';
import { FRAME_MAGIC, LEGACY_MAGIC, SKIPPABLE_MAGIC } from './constants';
import { OUTPUT_STEP, openDecoder } from './decoder';
import { readUint } from './words';

/** `mozL`. */
const MOZLZ4_START = 0x4c7a6f6d;

/** So much output makes a block, and a hint does not wait for the rest of one. */
const CONVINCING = 1e8;

/** Says whether the bytes from `start` to `end` are a block, and one of `plainSize` bytes if that is given. */
export type BlockTest = (start: number, end: number, plainSize?: number) => unknown;

/**
 * Which container the `size` bytes that start with `bytes` are, by their magic number or their first block.
 * It is named by what follows `decompress` in the name of its function.
 */
export function sniff(bytes: Uint8Array, size: number, isBlock: BlockTest): string | undefined {
  const [first, second] = bytes;
  const word = readUint(bytes, 0);
  if (word === FRAME_MAGIC || word >> 4 === SKIPPABLE_MAGIC >> 4) return '';
  if (word === LEGACY_MAGIC) return 'Legacy';
  if (word === MOZLZ4_START) return 'Mozlz4';
  if (readUint(bytes, 4) === size - 8 && (word === size - 8 || isBlock(8, size, word))) return 'Lz4netWrap';
  if (isBlock(4, size, word)) return 'Sized';
  if (word + 4 <= size && isBlock(4, word + 4)) return 'Minimal';
  const width = (1 << (first >> 6)) >> 1;
  if (width && !(first & 63) && isBlock(1 + width, size, readUint(bytes, 1, width) + size - 1 - width)) {
    return 'Pickle';
  }
  if (first && first < 3 && second < 5 && isBlock(2 + second, size, first < 2 ? readUint(bytes, 2, second) : undefined))
    return 'Helper';
  // Only the flags of a compressed chunk are tested here: no frame starts so, and no block without a dictionary.
  if (first === 1 || first === 3) return 'Lz4netStream';
  return isBlock(0, size) ? 'Block' : undefined;
}

/**
 * Runs the decoder of the container called `name`. If it fails on what looks like another, the message says which
 * function to call.
 */
export function hinted<Result>(
  format: string,
  name: string,
  data: BytesLike,
  decode: (input: Uint8Array) => Result,
): Result {
  const input = toBytes(format, data);
  try {
    return decode(input);
  } catch (error) {
    const found = sniff(input, input.length, (start, end, plainSize) => {
      try {
        const size = openDecoder(format, () => {}, OUTPUT_STEP).decode(input, start, end, CONVINCING);
        return size > CONVINCING || (size && size === (plainSize ?? size));
      } catch {
        return 0;
      }
    });
    if (error instanceof CodecError && (found ?? name) !== name)
      error.message += `; for this data, call decompress${found}`;
    throw error;
  }
}
