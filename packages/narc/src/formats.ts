import type { ArchiveFormat } from '@x/archive';
import { hasText } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { FORMAT, MAGIC, MARK_FIELD } from './constants';
import { OPEN_OPTIONS, openArchive } from './read';
import { CREATE_OPTIONS, createArchive } from './write';

/** A text can start with these four letters too, so the byte-order mark has to follow. */
function detect(head: Uint8Array): Confidence | undefined {
  const hasMark = hasText(head, '\xfe\xff', MARK_FIELD) || hasText(head, '\xff\xfe', MARK_FIELD);
  return hasText(head, MAGIC) && hasMark ? 'certain' : undefined;
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'archive',
    id: FORMAT,
    title: 'Nintendo DS NARC',
    extensions: ['.narc', '.carc'],
    wrappedExtensions: { '.carc': 'lz10' },
    magics: [MAGIC],
    directions: ['encode', 'decode'],
    options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
    open: openArchive,
    create: createArchive,
    detect,
  },
] as const satisfies readonly ArchiveFormat[];
