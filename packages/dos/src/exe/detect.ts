import { CodecError, type Confidence } from '@x/contract';
import { identifyLzexe, lzexeTag } from './lzexe';
import { declaredSize, entryOf, MZ_HEADER_SIZE, readMzHeader } from './mz';
import { describeProgram } from './other-programs';
import { readStub } from './pklite-identify';

export function detectLzexe(head: Uint8Array, size: number): Confidence | undefined {
  if (identifyLzexe(head)) return 'certain';
  const header = readMzHeader(head);
  if (!header || head.length === size) return header && lzexeTag(head) ? 'possible' : undefined;
  // The stub ends the program, so the head of a large one may show only the header.
  if (lzexeTag(head)) return 'likely';
  const isStubAtEnd = entryOf(header) > head.length - 32 && declaredSize(header) > entryOf(header);
  const fits =
    header.relocationCount === 0 && header.relocationOffset === MZ_HEADER_SIZE && header.headerParagraphs === 2;
  return fits && isStubAtEnd && (header.ip === 0x0e || header.ip === 0x12) ? 'possible' : undefined;
}

export function detectPklite(head: Uint8Array): Confidence | undefined {
  try {
    return readStub(head) && 'certain';
  } catch (error) {
    // It opens like PKLITE, and unpacking it will say what is wrong.
    if (error instanceof CodecError) return 'likely';
    throw error;
  }
}

/** What a program is that neither unpacker takes. */
export function explainProgram(head: Uint8Array, size: number): string | undefined {
  return detectLzexe(head, size) || detectPklite(head) ? undefined : describeProgram(head, size);
}
