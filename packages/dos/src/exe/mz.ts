// The header of a DOS executable.
import { allocate, hasText, viewOf } from '@x/bitio';
import { type Bytes, CodecError, checkLimit } from '@x/contract';
import { wordAt } from './pattern';

export const PARAGRAPH = 16;
export const PAGE = 512;
/** All that a real-mode program can address. */
export const ADDRESS_SPACE = 0x100000;
export const MZ_HEADER_SIZE = 0x1c;
export const RELOCATION_SIZE = 4;
const MAX_RELOCATIONS = 0xffff;

/** The words of the header that follow its signature, in their order. */
const FIELDS = [
  ...['lastPageSize', 'pages', 'relocationCount', 'headerParagraphs', 'minExtra', 'maxExtra'],
  ...['ss', 'sp', 'checksum', 'ip', 'cs', 'relocationOffset', 'overlayNumber'],
] as const;

export type MzHeader = Record<(typeof FIELDS)[number], number>;
export type Registers = Pick<MzHeader, 'ss' | 'sp' | 'cs' | 'ip'>;

/** What an unpacker recovers. */
export interface Program {
  readonly image: Uint8Array;
  /** Each is `segment << 16 | offset`. */
  readonly relocations: readonly number[];
}

/** Reads the fields of a header whose signature is, or would be, at `start`. */
export function readFields(bytes: Uint8Array, start: number): MzHeader {
  return Object.fromEntries(FIELDS.map((name, index) => [name, wordAt(bytes, start + 2 + 2 * index)])) as MzHeader;
}

export function hasSignature(file: Uint8Array): boolean {
  return hasText(file, 'MZ') || hasText(file, 'ZM');
}

/** The header of `file`, if it has one. */
export function readMzHeader(file: Uint8Array): MzHeader | undefined {
  return hasSignature(file) && file.length >= MZ_HEADER_SIZE ? readFields(file, 0) : undefined;
}

/** The size of header and image. What lies beyond is the overlay. */
export function declaredSize({ pages, lastPageSize }: MzHeader): number {
  return pages * PAGE - (lastPageSize ? PAGE - lastPageSize : 0);
}

/** Where in the file the first instruction is. Addresses wrap, so a CS of 0xFFF0 points before the image. */
export function entryOf({ headerParagraphs, cs, ip }: MzHeader): number {
  return headerParagraphs * PARAGRAPH + ((cs * PARAGRAPH + ip) % ADDRESS_SPACE);
}

/** `file` without its overlay. Refuses a header that cannot describe a program. */
export function withoutOverlay(format: string, file: Uint8Array, header: MzHeader): Uint8Array {
  const size = declaredSize(header);
  if (header.lastPageSize > PAGE) {
    throw new CodecError('CORRUPT', format, `the header puts ${header.lastPageSize} bytes in a page of ${PAGE}`, 2);
  }
  if (header.headerParagraphs * PARAGRAPH < MZ_HEADER_SIZE) {
    throw new CodecError('CORRUPT', format, 'the header gives itself a size that cannot hold it', 8);
  }
  if (entryOf(header) >= size) {
    throw new CodecError('CORRUPT', format, `the header ends the program before its entry point, at ${size} bytes`, 2);
  }
  return file.subarray(0, size);
}

export function addRelocation(format: string, relocations: number[], segment: number, offset: number): void {
  if (segment > 0xffff) throw new CodecError('CORRUPT', format, 'a relocation lies beyond 1 MiB');
  if (relocations.push((segment << 16) | offset) > MAX_RELOCATIONS) {
    throw new CodecError('CORRUPT', format, `a header cannot hold more than ${MAX_RELOCATIONS} relocations`);
  }
}

/** The fields that follow from putting the relocations at `relocationOffset` and the image at `headerSize`. */
export function sizeFields(
  program: Program,
  relocationOffset: number,
  headerSize: number,
): Omit<MzHeader, keyof Registers | 'minExtra' | 'maxExtra' | 'checksum' | 'overlayNumber'> {
  const size = headerSize + program.image.length;
  return {
    lastPageSize: size % PAGE,
    pages: Math.ceil(size / PAGE),
    relocationCount: program.relocations.length,
    headerParagraphs: headerSize / PARAGRAPH,
    relocationOffset,
  };
}

export interface Rebuilt extends Program {
  readonly header: MzHeader;
  /** What follows the standard fields, before the relocations. */
  readonly headerTail?: Uint8Array;
}

/** Writes the unpacked file, with the signature and the overlay of the `packed` one. */
export function writeExe(format: string, packed: Uint8Array, rebuilt: Rebuilt, maxOutputSize: number): Bytes {
  const { header, headerTail = [], relocations, image } = rebuilt;
  const overlay = packed.subarray(declaredSize(readFields(packed, 0)));
  const headerSize = header.headerParagraphs * PARAGRAPH;
  const size = headerSize + image.length + overlay.length;
  checkLimit(format, size, maxOutputSize);
  const output = allocate(format, size).fill(0, 0, headerSize);
  const view = viewOf(output);
  output.set(packed.subarray(0, 2));
  for (const [index, name] of FIELDS.entries()) view.setUint16(2 + 2 * index, header[name], true);
  output.set(headerTail, MZ_HEADER_SIZE);
  for (let i = 0; i < relocations.length; i++) {
    view.setInt32(header.relocationOffset + RELOCATION_SIZE * i, relocations[i], true);
  }
  output.set(image, headerSize);
  output.set(overlay, headerSize + image.length);
  return output;
}
