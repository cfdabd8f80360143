import type { ArchiveFormat } from '@x/archive';
import { hasText } from '@x/bitio';
import type { Confidence } from '@x/contract';
import { BYTE_ORDER_FIELD, MAGIC } from './constants';
import { byteOrderAt } from './header';
import { CREATE_OPTIONS } from './options';
import { OPEN_OPTIONS, openArchive } from './read';
import { createArchive } from './write';

/** A text can start with the same four letters, but has no byte order mark after them. */
function detect(head: Uint8Array): Confidence | undefined {
  if (!hasText(head, MAGIC)) return undefined;
  return byteOrderAt(head, BYTE_ORDER_FIELD) ? 'certain' : 'possible';
}

/** This package's formats, as data. */
export const formats = [
  {
    kind: 'archive',
    id: 'sarc',
    title: 'Nintendo SARC',
    extensions: ['.sarc', '.pack', '.arc', '.lyarc', '.bactorpack', '.szs', '.ssarc', '.sbactorpack'],
    wrappedExtensions: { '.ssarc': 'yaz0', '.sbactorpack': 'yaz0' },
    magics: [MAGIC],
    directions: ['encode', 'decode'],
    options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
    open: openArchive,
    create: createArchive,
    detect,
  },
] as const satisfies readonly ArchiveFormat[];
