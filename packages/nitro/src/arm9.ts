// What a DS game's main program, arm9.bin, says about itself.
import { hasText, viewOf } from '@x/bitio';

/** The start-up code holds the BLZ decoder and the module parameters, so this much is never compressed. */
export const ARM9_PLAIN_SIZE = 16384;

/** In a ROM, arm9.bin is followed by a trailer, which most tools extract with it. */
export const TRAILER_SIZE = 12;
export const TRAILER_MAGIC = '\x21\x06\xc0\xde';

// Offsets of the fields of the module parameters. Addresses are u32, little-endian.
const SECTION_TABLE_END = 0x04;
const COMPRESSED_END = 0x14;
const MARKER = 0x1c;
const MARKER_TEXT = '\x21\x06\xc0\xde\xde\xc0\x06\x21';

export interface ModuleParams {
  /** Where they lie in the file. */
  offset: number;
  /** The address at which the section table ends. In a retail game, the plain program ends there too. */
  sectionTableEnd: number;
  /** The address at which the compressed program ends, without its trailer. 0 says that the program is plain. */
  compressedEnd: number;
}

/** The size of all the trailers at the end of `file`. Repacking an extracted arm9.bin can add a second. */
export function trailersSizeOf(file: Uint8Array): number {
  let size = 0;
  while (hasText(file, TRAILER_MAGIC, file.length - size - TRAILER_SIZE)) size += TRAILER_SIZE;
  return size;
}

/**
 * Finds the module parameters of an arm9.bin, compressed or not, by their marker. Only the plain start is searched,
 * because homebrew carries other programs further on, with markers of their own.
 */
export function findModuleParams(arm9: Uint8Array): ModuleParams | undefined {
  const start = arm9.subarray(0, ARM9_PLAIN_SIZE);
  const first = MARKER_TEXT.charCodeAt(0);
  for (let at = start.indexOf(first, MARKER); at >= 0; at = start.indexOf(first, at + 1)) {
    if (!hasText(start, MARKER_TEXT, at)) continue;
    const offset = at - MARKER;
    const field = (position: number): number => viewOf(start).getUint32(offset + position, true);
    return { offset, sectionTableEnd: field(SECTION_TABLE_END), compressedEnd: field(COMPRESSED_END) };
  }
  return undefined;
}

/** Writes the address at which the start-up code looks for the BLZ footer into `arm9`. 0 marks it as plain. */
export function setCompressedEnd(arm9: Uint8Array, { offset }: ModuleParams, address: number): void {
  viewOf(arm9).setUint32(offset + COMPRESSED_END, address, true);
}
