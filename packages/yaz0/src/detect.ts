import { hasText } from '@x/bitio';
import { isFill, MAX_ALIGNING_FILL } from '@x/bitio/padding';
import { CodecError, type Confidence } from '@x/contract';
import { pump } from '@x/kernel/window';
import { GROUP_SIZE, HEADER_SIZE, MAX_EXPANSION } from './constants';
import type { ByteOrder, DecompressOptions } from './decode-options';
import { type Magic, parseHeader, YAZ0_MAGICS } from './header';
import { WINDOWED } from './yaz0-decode';

export function detectByMagic(head: Uint8Array, magics: readonly Magic[]): Confidence | undefined {
  return magics.some((magic) => hasText(head, magic)) ? 'certain' : undefined;
}

/** Whether the stream gives just `size` bytes, and only padding follows it. */
function fillsFile(file: Uint8Array, size: number): boolean {
  try {
    const { produced, consumed } = pump(WINDOWED, { bytes: file, start: HEADER_SIZE }, size, () => {});
    // The first byte after the stream may be a spare flag byte.
    return produced === size && isFill(file.subarray(consumed + 1));
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

/** Nothing marks a little-endian header, so it is one whose size fits the file only when read that way. */
export function byteOrderOf(head: Uint8Array, fileSize: number): ByteOrder {
  if (head.length < HEADER_SIZE || !detectByMagic(head, YAZ0_MAGICS)) return 'big';
  const big = parseHeader('yaz0', head, YAZ0_MAGICS).size;
  const little = parseHeader('yaz0', head, YAZ0_MAGICS, 'little').size;
  const bodySize = fileSize - HEADER_SIZE;
  const isReachable = (size: number): boolean => size <= bodySize * MAX_EXPANSION;
  if (big === little || !isReachable(little)) return 'big';
  if (head.length >= fileSize) {
    return fillsFile(head, little) && !(isReachable(big) && fillsFile(head, big)) ? 'little' : 'big';
  }
  // With only the start of the file, all that can be told is whether a size is in proportion to it.
  const fits = (size: number): boolean =>
    isReachable(size) && bodySize <= size + size / GROUP_SIZE + 1 + MAX_ALIGNING_FILL;
  return fits(little) && !fits(big) ? 'little' : 'big';
}

export function detectLittleEndian(
  head: Uint8Array,
  fileSize: number,
): { confidence: Confidence; options: DecompressOptions } | undefined {
  return byteOrderOf(head, fileSize) === 'little'
    ? { confidence: 'certain', options: { byteOrder: 'little' } }
    : undefined;
}
