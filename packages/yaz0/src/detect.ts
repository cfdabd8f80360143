import { hasText } from '@x/bitio';
import { MAX_ALIGNING_FILL } from '@x/bitio/padding';
import type { Confidence } from '@x/contract';
import { GROUP_SIZE, HEADER_SIZE, MAX_EXPANSION } from './constants';
import type { ByteOrder, DecompressOptions } from './decode-options';
import { type Magic, parseHeader, YAZ0_MAGICS } from './header';
import { fillsFile } from './yaz0-decode';

export function detectByMagic(head: Uint8Array, magics: readonly Magic[]): Confidence | undefined {
  return magics.some((magic) => hasText(head, magic)) ? 'certain' : undefined;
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
