// Tells LZ4's containers apart without decoding. Every decoder's bundle holds this file, so it is kept small.
import { type BytesLike, CodecError, toBytes } from '@x/bitio';
import { FRAME_MAGIC, LEGACY_MAGIC, SKIPPABLE_MAGIC } from './constants';
import { readUint } from './words';

/** `mozLz40\0`. */
const MOZLZ4_FIRST_WORD = 0x4c7a6f6d;
const MOZLZ4_SECOND_WORD = 0x30347a;

/** Says whether the bytes from `start` to `end` are a block, and one of `plainSize` bytes if that is given. */
export type BlockTest = (start: number, end: number, plainSize?: number) => boolean;

/** The plain size of a block, by its lengths alone. Negative if it is bad, and `NaN` if it goes on past `bytes`. */
export function measureBlock(bytes: Uint8Array, at: number, end: number): number {
  const lengthOf = (nibble: number): number => {
    for (let byte = nibble === 15 ? 255 : 0; byte === 255; nibble += byte) byte = bytes[at++];
    return nibble;
  };
  for (let size = 0; at < end; ) {
    const token = bytes[at++];
    const literals = lengthOf(token >> 4);
    size += literals;
    at += literals;
    if (at === end) return size;
    const distance = readUint(bytes, at, 2);
    if (!(distance > 0 && distance <= size)) return at < end && at + 2 > bytes.length ? NaN : -1;
    at += 2;
    size += lengthOf(token & 15) + 4;
  }
  return -1;
}

/**
 * Which container the `size` bytes that start with `bytes` are, by their magic number or their first block.
 * It is named by what follows `decompress` in the name of its function.
 */
export function sniff(bytes: Uint8Array, size: number, isBlock: BlockTest): string | undefined {
  const [first, second] = bytes;
  const word = readUint(bytes, 0);
  const next = readUint(bytes, 4);
  if (word === FRAME_MAGIC || word >> 4 === SKIPPABLE_MAGIC >> 4) return '';
  if (word === LEGACY_MAGIC) return 'Legacy';
  if (word === MOZLZ4_FIRST_WORD && next === MOZLZ4_SECOND_WORD) return 'Mozlz4';
  if (next === size - 8 && (word === size - 8 || isBlock(8, size, word))) {
    return 'Lz4netWrap';
  }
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

/** Whether `name` is that of the container with this id. */
export function isNameOf(format: string, name: string): boolean {
  return name ? format.replace('-', '').endsWith(name.toLowerCase()) : format === 'lz4';
}

/** Runs a decoder. If it fails on what looks like another container, the message says which function to call. */
export function hinted<Result>(format: string, data: BytesLike, decode: (input: Uint8Array) => Result): Result {
  const input = toBytes(format, data);
  try {
    return decode(input);
  } catch (error) {
    const found = sniff(input, input.length, (start, end, plainSize) => {
      const size = measureBlock(input, start, end);
      return size > 0 && size === (plainSize ?? size);
    });
    if (found !== undefined && !isNameOf(format, found) && error instanceof CodecError) {
      error.message += `. This looks like another LZ4 container: call decompress${found}`;
    }
    throw error;
  }
}
