// Reads how a PKLITE file was packed from its stub. The version word in the header is often forged or wiped.
// Positions count from the entry point.
// The signatures and their offsets are facts that Jason Summers established for Deark (jsummers/deark, MIT).
import { CodecError, truncated } from '@x/contract';
import { declaredSize, readMzHeader } from './mz';
import { findPattern, hasPattern, wordAt } from './pattern';

export const FORMAT = 'cmp-pklite';

export interface Stub {
  /** The releases that write this stub, oldest first. */
  readonly versions: readonly string[];
  /** Where the packed data starts. */
  readonly dataStart: number;
  /** The paragraphs that the unpacked program needs. */
  readonly paragraphs: number;
  /** How literals are hidden: not at all, by the count of unread control bits (the "extra" mode), or by inversion. */
  readonly literals: 'plain' | 'counted' | 'inverted';
  readonly isLarge: boolean;
  /** Whether the codes are those of PKWARE's own 1.20. */
  readonly has120Codes: boolean;
  readonly distanceKey: number;
  readonly hasBigEndianOffsets: boolean;
}

interface Opening {
  readonly pattern: string;
  readonly versions: readonly string[];
  /** Where its `B8` is. */
  readonly start: number;
  readonly size: number;
  /** Whether its last byte is a jump to the next part. */
  readonly jumps: boolean;
}

const OPENINGS: readonly Opening[] = [
  { pattern: 'B8 ?2 BA ?2 8C DB 03 D8 3B', versions: ['1.00', '1.03', '1.05'], start: 0, size: 16, jumps: false },
  { pattern: 'B8 ?2 BA ?2 05 00 00 3B 06 ?2 73', versions: ['1.12', '1.13'], start: 0, size: 15, jumps: false },
  { pattern: 'B8 ?2 BA ?2 05 00 00 3B 06 ?2 72', versions: ['1.14', '1.15'], start: 0, size: 15, jumps: true },
  { pattern: '50 B8 ?2 BA ?2 05 00 00 3B ?3 72', versions: ['1.50', '2.01'], start: 1, size: 16, jumps: true },
];

/** With each pattern, the offsets of: the count of words, the last word's address, the jump, the operation. */
const DESCRAMBLERS: readonly (readonly [string, number, number, number, number])[] = [
  ['2D 20 00 8E D0 2D ?2 50 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 33 C2 AB EB F6', 11, 14, 22, 25],
  ['8B FC 81 EF ?2 57 57 52 B9 ?2 BE ?2 8B FE FD 49 74 ? AD 92 03 C2 AB EB F6', 10, 13, 20, 23],
  ['8B FC 81 EF ?2 57 57 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 03 C2 AB EB F6', 10, 13, 21, 24],
  ['59 2D 20 00 8E D0 51 ?2 00 50 80 3E 41 01 C3 75 E6 52 B8 ?2 BE ?2 56 56 52 50 90 ?7 74', 20, 23, 38, 45],
  ['2D 20 00 ?12 B9 ?2 BE ?8 74 ?3 03', 16, 19, 28, 31],
  ['2D 20 00 ?12 B9 ?2 BE ?9 74 ?3 03', 16, 19, 29, 32],
  ['2D 20 00 ?17 B9 ?2 BE ?10 74 ?3 03', 21, 24, 35, 38],
  ['8B FC 81 ?13 BB ?2 BE ?6 74 ?3 03', 17, 20, 27, 30],
  ['59 2D 20 00 8E D0 51 2D ?2 50 52 B9 ?2 BE ?2 8B FE FD 90 49 74 ? AD 92 33', 13, 16, 24, 27],
];

/** With each pattern, the offset of the decompressor's address. */
const COPIERS: readonly (readonly [string, number])[] = [
  ['B9 ?2 33 FF 57 BE ?2 FC F3 A5', 7],
  ['B9 ?2 33 FF 57 FC BE ?2 F3 A5 CB', 8],
  ['57 B9 ?2 BE ?2 FC F3 A5 C3', 5],
];

const LITERAL_LOOPS: readonly (readonly [string, Stub['literals']])[] = [
  ['AD 95 B2 10 72 08 A4 D1 ED 4A 74', 'plain'],
  ['AD 95 B2 10 72 0B AC 32 C2 AA D1 ED 4A 74', 'counted'],
  ['AD 95 B2 10 72 0B AC F6 D0 AA D1 ED 4A 74', 'inverted'],
];

const LENGTH_TABLE = '? 01 02 00 00 03 04 05 06 00 00 00 00 00 00 00 00 07 08 09 0A 0B';
const LARGE_120_ENDING = '33 C0 8B D8 8B C8 8B D0 8B E8 8B F0 8B';
const COM_OPENING = 'B8 ?2 BA ?2 3B C4 73 ?';
const COM_OPENING_SIZE = 10;
/** No COM stub is shorter. */
const COM_STUB_SIZE = 256;

/** No stub is longer. */
const STUB_SIZE = 1000;
/** The address of the entry point. */
const ORIGIN = 0x100;
const XOR = 0x33;
const ADD = 0x03;

export function findOpening(code: Uint8Array): Opening | undefined {
  return OPENINGS.find(({ pattern }) => hasPattern(code, pattern, 0));
}

/** Whether PKLITE's main loop stands in the clear in the stub at `entry`. */
export function hasDecompressor(file: Uint8Array, entry: number): boolean {
  return LITERAL_LOOPS.some(([pattern]) => findPattern(file, pattern, entry, entry + STUB_SIZE) >= 0);
}

/** The error for a part of the stub that is not as expected. */
function unknownPart(file: Uint8Array, part: string): CodecError {
  const header = readMzHeader(file);
  return file.length < (header ? declaredSize(header) : COM_STUB_SIZE)
    ? truncated(FORMAT, `the stub's ${part}`, file.length)
    : new CodecError('UNSUPPORTED', FORMAT, `cannot unpack a PKLITE stub with an unknown ${part}`);
}

/** Clears `stub` in place if a descrambler stands at `start`. Returns its operation and where the next part is. */
function descramble(stub: Uint8Array, start: number, key: number): { operation?: number; next: number } {
  const descrambler = DESCRAMBLERS.find(([pattern]) => hasPattern(stub, pattern, start));
  if (!descrambler) return { next: start };
  const [, countAt, lastAt, jumpAt, operationAt] = descrambler;
  const operation = stub[start + operationAt];
  const next = start + jumpAt + 1 + stub[start + jumpAt];
  const last = wordAt(stub, start + lastAt) - ORIGIN;
  const first = last - 2 * (wordAt(stub, start + countAt) - 2);
  if (first < 0 || last + 2 > STUB_SIZE) throw new CodecError('CORRUPT', FORMAT, 'the scrambled code leaves the stub');
  if (operation !== XOR && operation !== ADD) return { next: start };
  for (let position = first; position <= last; position += 2) {
    const other = position === last ? key : wordAt(stub, position + 2);
    const clear = operation === XOR ? wordAt(stub, position) ^ other : wordAt(stub, position) + other;
    stub[position] = clear;
    stub[position + 1] = clear >> 8;
  }
  return { operation, next };
}

/** The position of the packed data, as the decompressor at `start` has it, and whether that is 1.20's small one. */
function locateData(stub: Uint8Array, start: number): [position: number, isSmall120: boolean] | undefined {
  const copyLoop = '4F 4F BE ?2 03 F2 8B CA D1 E9 F3';
  if (hasPattern(stub, 'FD 8C DB 53 83 C3 ?', start)) return [16 * stub[start + 6] - ORIGIN, false];
  if (hasPattern(stub, 'FD 8C DB 53 81 C3 ?2', start)) return [16 * wordAt(stub, start + 6) - ORIGIN, false];
  if (hasPattern(stub, `FD 5F C7 85 ?4 ${copyLoop}`, start)) return [wordAt(stub, start + 11) + 2 - ORIGIN, true];
  if (hasPattern(stub, `FD 5F ${copyLoop}`, start)) return [wordAt(stub, start + 5) + 2 - ORIGIN, true];
  return undefined;
}

/** Reads the stub of an EXE file, whose `opening` stands at `entry`. */
export function readExeStub(file: Uint8Array, entry: number, opening: Opening): Stub {
  const stub = file.slice(entry, entry + STUB_SIZE);
  const afterOpening = opening.size + (opening.jumps ? (stub[opening.size - 1] ?? 0) : 0);
  const { operation, next } = descramble(stub, afterOpening, wordAt(stub, opening.start + 4));

  const copier = COPIERS.map(([pattern, offset]) => ({ at: findPattern(stub, pattern, next, next + 75), offset })).find(
    ({ at }) => at >= 0,
  );
  if (!copier) throw unknownPart(file, 'descrambler or copier');
  const decompressor = wordAt(stub, copier.at + copier.offset) - ORIGIN;
  const located = locateData(stub, decompressor);
  if (!located) throw unknownPart(file, 'decompressor');
  const [dataStart, isSmall120] = located;

  const find = (pattern: string, start: number): number => findPattern(stub, pattern, start, dataStart);
  const literals = LITERAL_LOOPS.find(([pattern]) => find(pattern, decompressor) >= 0)?.[1];
  if (!literals) throw unknownPart(file, 'literal loop');
  const table = isSmall120 ? -1 : find(LENGTH_TABLE, dataStart - 61);
  const isLarge120 = !isSmall120 && table < 0 && literals !== 'plain' && find(LARGE_120_ENDING, dataStart - 50) >= 0;
  const has120Codes = isSmall120 || isLarge120;
  if (!has120Codes && stub[table] !== 0x09 && stub[table] !== 0x18) throw unknownPart(file, 'code set');
  const keyAt = has120Codes ? find('AC 34 ? 8A', decompressor + 200) : -1;
  return {
    versions: has120Codes ? ['1.20'] : opening.versions,
    dataStart,
    paragraphs: wordAt(stub, opening.start + 1),
    literals,
    isLarge: isLarge120 || stub[table] === 0x18,
    has120Codes,
    distanceKey: keyAt < 0 ? 0 : stub[keyAt + 2],
    hasBigEndianOffsets: operation === ADD,
  };
}

/** Reads the stub of a COM file, or returns nothing if the file does not open with one. */
export function readComStub(file: Uint8Array): Stub | undefined {
  const start = file[0] === 0x50 ? 1 : 0;
  if (!hasPattern(file, COM_OPENING, start)) return undefined;
  const copier = start + COM_OPENING_SIZE;
  const is115 = hasPattern(file, '8B C4 2D ?2 90 25 F0 FF 8B F8 B9 ?2 90 BE ?2', copier);
  if (!is115 && !hasPattern(file, '8B C4 2D ?2 25 F0 FF 8B F8 B9 ?2 BE ?2', copier)) {
    throw unknownPart(file, 'COM copier');
  }
  const decompressor = wordAt(file, copier + (is115 ? 16 : 14)) - ORIGIN;
  if (!hasPattern(file, 'FD 8B F8 4F 4F BE ?2', decompressor)) {
    throw unknownPart(file, 'COM decompressor');
  }
  const dataStart = wordAt(file, decompressor + 6) + 2 - ORIGIN;
  if (dataStart < decompressor) throw new CodecError('CORRUPT', FORMAT, 'the packed data lies before the stub');
  return {
    versions: start ? ['1.50', '2.01'] : is115 ? ['1.15'] : ['1.00', '1.14'],
    dataStart,
    paragraphs: 0,
    literals: 'plain',
    isLarge: false,
    has120Codes: false,
    distanceKey: 0,
    hasBigEndianOffsets: false,
  };
}
