import type { ArchiveFormat } from '@x/archive';
import { compose } from '@x/archive/compose';
import { hasText, viewOf } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { BASE_FIELD, BIG_MAGIC, HEADER_SIZE, LITTLE_MAGIC } from './constants';
import { CREATE_OPTIONS } from './options';
import { OPEN_OPTIONS, openArchive } from './read';
import { createArchive } from './write';

/** A text can start with the same four letters, so the offset of the second header is looked at too. */
function detect(head: Uint8Array, size: number): Confidence | undefined {
  const isLittle = hasText(head, LITTLE_MAGIC);
  if (!isLittle && !hasText(head, BIG_MAGIC)) return undefined;
  const base = head.length < HEADER_SIZE ? 0 : viewOf(head).getUint32(BASE_FIELD, isLittle);
  return base === HEADER_SIZE || (base > HEADER_SIZE && base < size) ? 'certain' : 'possible';
}

/** The root of a packed folder takes its name. The top of a drive has none. */
export function optionsForFolder(name: string): { rootName?: string } {
  return name ? { rootName: compose(name) } : {};
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'archive',
    id: 'rarc',
    title: 'Nintendo RARC',
    extensions: ['.arc', '.rarc', '.szs'],
    magics: [BIG_MAGIC, LITTLE_MAGIC],
    directions: ['encode', 'decode'],
    options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
    open: openArchive,
    create: createArchive,
    detect,
    optionsForFolder,
  },
] as const satisfies readonly ArchiveFormat[];
