import type { ArchiveFormat } from '@x/archive';
import { detect } from './header';
import { OPEN_OPTIONS, type opener } from './read';
import { CREATE_OPTIONS, type creator } from './write';

export function formatsOf(open: ReturnType<typeof opener>, create: ReturnType<typeof creator>) {
  return [
    {
      kind: 'archive',
      id: 'pf8',
      title: 'Artemis PFS (pf8, pf6, pf2)',
      extensions: ['.pfs'],
      magics: ['pf8', 'pf6', 'pf2'],
      directions: ['encode', 'decode'],
      options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
      open,
      create,
      detect,
    },
  ] as const satisfies readonly ArchiveFormat[];
}
