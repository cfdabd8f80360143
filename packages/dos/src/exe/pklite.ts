// PKWARE's PKLITE.

import { type ByteReader, roundUp, toBytes } from '@x/bitio';
import { WordBitReader } from '@x/bitio/bits';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { flag } from '../options';
import {
  addRelocation,
  entryOf,
  MZ_HEADER_SIZE,
  type MzHeader,
  PAGE,
  PARAGRAPH,
  type Program,
  RELOCATION_SIZE,
  type Rebuilt,
  type Registers,
  readFields,
  readMzHeader,
  sizeFields,
  withoutOverlay,
  writeExe,
} from './mz';
import { notPacked } from './other-programs';
import { wordAt } from './pattern';
import { unpackImage } from './pklite-data';
import { readStub } from './pklite-identify';
import { FORMAT, type Stub } from './pklite-stub';

export interface PkliteOptions extends LimitOptions {
  /** Builds a new header even when the packer saved the original. */
  recalcHeader?: boolean;
}

export const PKLITE_OPTIONS = /* @__PURE__ */ (() => ({
  recalcHeader: flag('build a new header even when the original was saved'),
  ...LIMIT_OPTIONS,
}))();

type Unpacked = Program & { readonly registers: Registers };
type Saved = Required<Pick<Rebuilt, 'header' | 'headerTail'>>;

function readPlainRelocations(reader: ByteReader): number[] {
  const relocations: number[] = [];
  for (let count = reader.u8(); count > 0; count = reader.u8()) {
    for (const segment = reader.u16(); count > 0; count--) addRelocation(FORMAT, relocations, segment, reader.u16());
  }
  return relocations;
}

function readExtraRelocations(reader: ByteReader, isBigEndian: boolean): number[] {
  const relocations: number[] = [];
  for (let segment = 0, count = reader.u16(); count !== 0xffff; segment += 0x0fff, count = reader.u16()) {
    for (; count > 0; count--) {
      addRelocation(FORMAT, relocations, segment, isBigEndian ? (reader.u8() << 8) | reader.u8() : reader.u16());
    }
  }
  return relocations;
}

/** The original header, which the standard mode keeps without its signature, if it agrees with what was unpacked. */
function savedHeader(file: Uint8Array, packed: MzHeader, { relocations, registers }: Unpacked): Saved | undefined {
  const start = packed.relocationOffset + RELOCATION_SIZE * packed.relocationCount - 2;
  const end = packed.headerParagraphs * PARAGRAPH;
  if (end - start < MZ_HEADER_SIZE) return undefined;
  const header = readFields(file, start);
  const expected = Object.entries({ ...registers, relocationCount: relocations.length });
  if (expected.some(([name, value]) => header[name as keyof MzHeader] !== value)) return undefined;
  if (header.lastPageSize >= PAGE || !header.pages) return undefined;
  // With no relocations, their offset can be anything.
  const tableStart = relocations.length ? header.relocationOffset : MZ_HEADER_SIZE;
  const headerSize = header.headerParagraphs * PARAGRAPH;
  if (tableStart < MZ_HEADER_SIZE || tableStart + RELOCATION_SIZE * relocations.length > headerSize) return undefined;
  const tailEnd = Math.min(header.relocationOffset, headerSize);
  const headerTail = new Uint8Array(Math.max(0, tailEnd - MZ_HEADER_SIZE));
  headerTail.set(file.subarray(start + MZ_HEADER_SIZE, Math.min(start + tailEnd, end)));
  return { header, headerTail };
}

/** A header laid out as gamecomp does it. */
function newHeader(file: Uint8Array, stub: Stub, program: Unpacked, saved: Saved | undefined): Saved {
  const headerTail = saved?.headerTail ?? file.subarray(MZ_HEADER_SIZE, MZ_HEADER_SIZE + 2);
  const relocationOffset = MZ_HEADER_SIZE + headerTail.length;
  const headerSize = roundUp(relocationOffset + RELOCATION_SIZE * program.relocations.length, PARAGRAPH);
  const prefixSize = wordAt(file, MZ_HEADER_SIZE) <= 0x0105 ? 0 : 256;
  const header = {
    ...sizeFields(program, relocationOffset, headerSize),
    ...program.registers,
    minExtra: Math.min(
      0xffff,
      Math.max(0, stub.paragraphs + Math.ceil((prefixSize - program.image.length) / PARAGRAPH)),
    ),
    maxExtra: 0xffff,
    checksum: saved?.header.checksum ?? 0,
    overlayNumber: saved?.header.overlayNumber ?? 0,
  };
  return { header, headerTail };
}

/**
 * Unpacks a PKLITE program, EXE or COM, and returns a new buffer that includes any overlay. The standard mode gives
 * back the original file, apart from the padding of its header. The extra mode gets a new header.
 * @throws {CodecError} `BAD_MAGIC` if PKLITE did not pack it; `UNSUPPORTED` for a variant that cannot be unpacked;
 * `TRUNCATED` or `CORRUPT` for a damaged program; `LIMIT` beyond `maxOutputSize`.
 */
export function decompressPklite(data: BytesLike, options?: PkliteOptions): Bytes {
  const file = toBytes(FORMAT, data);
  const { recalcHeader, maxOutputSize } = readOptions(FORMAT, options, PKLITE_OPTIONS);
  const stub = readStub(file);
  if (!stub) throw notPacked(FORMAT, 'PKLITE', file);
  const packed = readMzHeader(file);
  const body = packed ? withoutOverlay(FORMAT, file, packed) : file;
  const reader = new WordBitReader(FORMAT, body, (packed ? entryOf(packed) : 0) + stub.dataStart);
  const image = unpackImage(reader, stub, maxOutputSize);
  if (!packed) return image.slice();

  const isExtra = stub.literals !== 'plain';
  reader.expected = 'more relocations';
  const relocations = isExtra ? readExtraRelocations(reader, stub.hasBigEndianOffsets) : readPlainRelocations(reader);
  reader.expected = 'the registers';
  const registers = { ss: reader.u16(), sp: reader.u16(), cs: reader.u16(), ip: reader.u16() };
  const program = { image, relocations, registers };
  const saved = isExtra ? undefined : savedHeader(file, packed, program);
  const header = saved && !recalcHeader ? saved : newHeader(file, stub, program, saved);
  return writeExe(FORMAT, file, { ...program, ...header }, maxOutputSize);
}
