// Names the programs that cannot be unpacked here.
// The signatures of DIET and their offsets are facts that Jason Summers established for Deark (jsummers/deark, MIT).
import { hasText, hex } from '@x/bitio';
import { CodecError } from '@x/contract';
import {
  declaredSize,
  entryOf,
  hasSignature,
  MZ_HEADER_SIZE,
  type MzHeader,
  PAGE,
  PARAGRAPH,
  readFields,
  readMzHeader,
} from './mz';
import { findPattern, hasPattern, wordAt } from './pattern';

type OtherPacker = 'EXEPACK' | 'DIET' | 'UPX';

/** The sizes of the record that EXEPACK puts before its entry point, in its several versions. It ends in `RB`. */
const EXEPACK_RECORD_SIZES = [16, 18, 20];
/** DIET's stub has this code at one of these offsets in the image. LGLZ's has it too, with another last byte. */
const DIET_CODE = '8E DB 8E C0 33 F6 33 FF B9 08 00 F3 A5 4B 48 4A ?10 8B';
const DIET_CODE_OFFSETS = [20, 23, 40, 43, 45, 48];
/** How DIET's COM files open: in 1.00, in 1.02 to 1.20, and from 1.44. */
const DIET_COM_OPENINGS = [
  'BF ?16 FD F3 A5 FC 8B F7 BF 00',
  'BE ?16 FD F3 A5 FC 8B F7 BF 00',
  'F9 ?9 9D 89 ?53 64 6C 7A',
];
/** A COM file of UPX opens by checking that the stack leaves it enough memory. */
const UPX_COM_OPENING = '81 FC ?2 77 02 CD 20';
/** `UPX!`, which starts a record that lies before the packed data. */
const UPX_MARK = '55 50 58 21';
/** Enough for that record to follow a DOS stub or the section table of a Windows program. */
const UPX_MARK_RANGE = 0x440;
/** In a 32-bit DOS program, the record follows the loader and then some 3 KB of UPX's own code. */
const UPX_MARK_RANGE_32 = 0x2000;
/** Where a program for a later system keeps the offset of its second header. */
const NEW_HEADER_POINTER = 0x3c;

function isExepack(file: Uint8Array, header: MzHeader): boolean {
  return (
    !header.relocationCount && EXEPACK_RECORD_SIZES.includes(header.ip) && hasText(file, 'RB', entryOf(header) - 2)
  );
}

function isDiet(file: Uint8Array, header: MzHeader): boolean {
  const image = header.headerParagraphs * PARAGRAPH;
  return DIET_CODE_OFFSETS.some((offset) => hasPattern(file, DIET_CODE, image + offset));
}

function isUpx(file: Uint8Array, header: MzHeader | undefined): boolean {
  const hasMark = (start: number, range: number): boolean => findPattern(file, UPX_MARK, start, start + range) >= 0;
  if (!header) return hasPattern(file, UPX_COM_OPENING, 0) && hasMark(0, UPX_MARK_RANGE);
  return hasMark(0, UPX_MARK_RANGE) || hasMark(declaredSize(header), UPX_MARK_RANGE_32);
}

/** Which of the packers that are known only by name made this EXE or COM file. */
function otherPacker(file: Uint8Array): OtherPacker | undefined {
  const header = readMzHeader(file);
  if (header && isExepack(file, header)) return 'EXEPACK';
  if (header ? isDiet(file, header) : DIET_COM_OPENINGS.some((opening) => hasPattern(file, opening, 0))) return 'DIET';
  return isUpx(file, header) ? 'UPX' : undefined;
}

/** What the file is, if its DOS part is only a stub in front of a program for another system. */
function laterKind(file: Uint8Array): string | undefined {
  const start = wordAt(file, NEW_HEADER_POINTER) + 0x10000 * wordAt(file, NEW_HEADER_POINTER + 2);
  if (hasText(file, 'PE\0\0', start)) return 'a Windows program';
  if (hasText(file, 'NE', start)) return 'a 16-bit Windows or OS/2 program';
  return hasText(file, 'LE\0\0', start) || hasText(file, 'LX\0\0', start) ? 'a 32-bit DOS or OS/2 program' : undefined;
}

/** Whether the header could be a program's. Other data may start with `MZ` by chance. */
function isPlausible(header: MzHeader): boolean {
  const hasRoom = header.headerParagraphs * PARAGRAPH >= MZ_HEADER_SIZE;
  return hasRoom && header.lastPageSize <= PAGE && entryOf(header) < declaredSize(header);
}

/** Says what a program is that has no stub of LZEXE or PKLITE. `head` is the start of its `size` bytes. */
export function describeProgram(head: Uint8Array, size: number): string | undefined {
  const header = readMzHeader(head);
  const later = header && laterKind(head);
  const packer = otherPacker(head);
  if (packer) {
    const remedy = packer === 'UPX' ? " (try 'upx -d')" : '';
    return `${later ?? 'a DOS program'} packed with ${packer}, which cannot be unpacked here${remedy}`;
  }
  if (later || !header || !isPlausible(header)) return later;
  if (size < declaredSize(header)) return 'a DOS program that is cut short';
  // A packer's stub is at the entry point, which a short `head` may not reach.
  if (head.length < declaredSize(header)) return 'a DOS program';
  return 'a DOS program that is not packed, or not with LZEXE, PKLITE, EXEPACK, DIET or UPX';
}

/** The error for a file in which no stub of `packer` was found. */
export function notPacked(format: string, packer: string, file: Uint8Array): CodecError {
  const other = otherPacker(file);
  if (other) return new CodecError('BAD_MAGIC', format, `this program is packed with ${other}, not with ${packer}`);
  if (!hasSignature(file)) {
    const message = `expected a program packed with ${packer}, found ${hex(file.subarray(0, 4)) || 'no data'}`;
    return new CodecError('BAD_MAGIC', format, message, 0);
  }
  const size = Math.max(MZ_HEADER_SIZE, declaredSize(readFields(file, 0)));
  return file.length < size
    ? new CodecError('TRUNCATED', format, `the header claims ${size} bytes, found ${file.length}`, file.length)
    : new CodecError('BAD_MAGIC', format, `this program is not packed with ${packer}`);
}
