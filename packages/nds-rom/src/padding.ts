// Looks at the bytes of the original that no file or part holds.
import { createPause } from '@x/archive/progress';
import { type Reader, readBytes } from '@x/archive/source';
import { STEP } from '@x/archive/transfer';
import { hasText } from '@x/bitio';
import type { Block } from './blocks';
import { FORMAT } from './header';

/** The signature that Download Play checks may end in a byte that looks like padding. */
const SIGNATURE_MAGIC = 'ac\x01\x00';
const SIGNATURE_SIZE = 136;

const isPadding = (byte: number): boolean => byte === 0 || byte === 0xff;

/** The first `00` or `FF` that begins a gap between blocks, which are in their old order. */
export async function padByteOf(source: Reader, blocks: readonly Block[]): Promise<number> {
  let end = 0;
  for (const { offset, size } of blocks) {
    if (!size) continue;
    if (end && offset > end) {
      const [byte] = await readBytes(FORMAT, source, end, 1);
      if (isPadding(byte)) return byte;
    }
    end = Math.max(end, offset + size);
  }
  return 0xff;
}

/** Whether a range holds only `00` and `FF`, so that nothing is lost if it is overwritten. */
export async function isBlank(source: Reader, start: number, end: number): Promise<boolean> {
  for (let at = start; at < end; at += STEP) {
    if (!(await readBytes(FORMAT, source, at, Math.min(STEP, end - at))).every(isPadding)) return false;
  }
  return true;
}

/** How many of `words` are left without those at the end that equal `word`. */
function countBefore(words: Int32Array, word: number): number {
  let count = words.length;
  while (count && words[count - 1] === word) count--;
  return count;
}

/** Where the run of `byte` starts that ends the range. That can be half of a ROM, so it is read four bytes at a time. */
async function startOfRun(source: Reader, start: number, end: number, byte: number, signal: AbortSignal | undefined) {
  const pause = createPause(signal);
  const bytes = new Uint8Array(STEP);
  const words = new Int32Array(bytes.buffer);
  for (let top = end; top > start; top -= STEP) {
    const size = Math.min(STEP, top - start);
    await source.readInto(bytes.fill(byte, size).subarray(0, size), top - size);
    let length = 4 * countBefore(words, byte ? -1 : 0);
    while (length && bytes[length - 1] === byte) length--;
    if (length) return top - size + length;
    await pause();
  }
  return start;
}

/** Splits the range that follows the data into a trailer of `size` bytes, and a run of `fillByte`. */
export async function trailerOf(
  source: Reader,
  { start, end, padByte }: { start: number; end: number; padByte: number },
  signal: AbortSignal | undefined,
): Promise<{ size: number; fillByte: number }> {
  if (start >= end) return { size: 0, fillByte: padByte };
  const [last] = await readBytes(FORMAT, source, end - 1, 1);
  const fillByte = isPadding(last) ? last : padByte;
  const head = await readBytes(FORMAT, source, start, Math.min(SIGNATURE_SIZE, end - start));
  const least = hasText(head, SIGNATURE_MAGIC) ? head.length : 0;
  return { size: (await startOfRun(source, start + least, end, fillByte, signal)) - start, fillByte };
}
