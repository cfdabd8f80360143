import type { ArchiveFormat } from '@x/archive';
import type { Confidence } from '@x/contract';
import {
  ARM9_ADDRESS,
  CHECKED_SIZE,
  FORMAT,
  HEADER_SIZE,
  hasSoundCrc,
  hasSoundLogoCrc,
  offsetOf,
  u32At,
} from './header';
import { OPEN_OPTIONS, openArchive } from './read';
import { CREATE_OPTIONS, createArchive } from './write';

/** The top byte of an address in the console's main memory. */
const MAIN_MEMORY = 2;

/**
 * A ROM has no magic number, and one file in 65,536 has a right CRC by chance. So two of three things must hold: the
 * header's CRC, the logo's CRC, and an address for arm9 in main memory.
 */
function confidenceInHeader(head: Uint8Array): Confidence | undefined {
  if (head.length < CHECKED_SIZE) return undefined;
  if (Math.min(offsetOf(head, 'arm9.bin'), offsetOf(head, 'arm7.bin')) < HEADER_SIZE) return undefined;
  const isLoadable = u32At(head, ARM9_ADDRESS) >>> 24 === MAIN_MEMORY;
  if (hasSoundCrc(head)) return isLoadable || hasSoundLogoCrc(head) ? 'certain' : undefined;
  return isLoadable && hasSoundLogoCrc(head) ? 'likely' : undefined;
}

/** A ROM's own `header.bin` passes every test of the header, but ends before arm9. */
function detect(head: Uint8Array, size: number): Confidence | undefined {
  const confidence = confidenceInHeader(head);
  return confidence && size > offsetOf(head, 'arm9.bin') ? confidence : undefined;
}

function explainUnknown(head: Uint8Array, size: number): string | undefined {
  return confidenceInHeader(head) && !detect(head, size) ? 'the header of a DS ROM, without the rest of it' : undefined;
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'archive',
    id: FORMAT,
    title: 'Nintendo DS ROM',
    extensions: ['.nds', '.srl', '.dsi', '.ids'],
    directions: ['encode', 'decode'],
    options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
    needsOriginal: true,
    open: openArchive,
    create: createArchive,
    detect,
    explainUnknown,
  },
] as const satisfies readonly ArchiveFormat[];
