import type { ArchiveFormat } from '@x/archive';
import { detect } from './detect';
import { OPEN_OPTIONS, type opener } from './read';
import { CREATE_OPTIONS, type creator } from './write';

export function formatsOf(open: ReturnType<typeof opener>, create: ReturnType<typeof creator>) {
  return [
    {
      kind: 'archive',
      id: 'meg',
      title: 'Petroglyph MEG',
      extensions: ['.meg', '.pgm'],
      magics: ['\xff\xff\xff\xff', '\xff\xff\xff\x8f'],
      directions: ['encode', 'decode'],
      options: { encode: CREATE_OPTIONS, decode: OPEN_OPTIONS },
      open,
      create,
      detect,
    },
  ] as const satisfies readonly ArchiveFormat[];
}
