import type { ArchiveFormat } from '@x/archive';
import { hasText } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { MAGIC } from './constants';
import { OPEN_OPTIONS, openArchive } from './read';
import { CREATE_OPTIONS, createArchive } from './write';

function detect(head: Uint8Array): Confidence | undefined {
  return hasText(head, MAGIC) ? 'certain' : undefined;
}

function explainUnknown(head: Uint8Array): string | undefined {
  if (hasText(head, 'WU8a')) return "a WU8 archive of Wiimm's SZS Tools, which only those tools can turn into U8";
  const isBanner = hasText(head, 'IMD5') || hasText(head, 'IMET', 0x40) || hasText(head, 'IMET', 0x80);
  const offset = isBanner ? [0x20, 0x600, 0x640].find((start) => hasText(head, MAGIC, start)) : undefined;
  return offset ? `a Wii banner, which is a U8 archive once its first ${offset} bytes are cut off` : undefined;
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'archive',
    id: 'u8',
    title: 'Nintendo U8',
    extensions: ['.arc', '.u8', '.szs'],
    magics: [MAGIC],
    directions: ['encode', 'decode'],
    options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
    open: openArchive,
    create: createArchive,
    detect,
    explainUnknown,
  },
] as const satisfies readonly ArchiveFormat[];
