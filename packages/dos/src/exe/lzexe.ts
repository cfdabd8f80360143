// Fabrice Bellard's LZEXE. The output is laid out as UNLZEXE does it, which patch tools rely on.

import { ByteReader, hasText, roundUp, toBytes } from '@x/bitio';
import { WordBitReader } from '@x/bitio/bits';
import { type Bytes, type BytesLike, CodecError, type LimitOptions } from '@x/contract';
import { readLimit } from '../options';
import { ImageWriter } from './image';
import {
  addRelocation,
  entryOf,
  MZ_HEADER_SIZE,
  PAGE,
  PARAGRAPH,
  RELOCATION_SIZE,
  readMzHeader,
  sizeFields,
  withoutOverlay,
  writeExe,
} from './mz';
import { notPacked } from './other-programs';
import { hasPattern, wordAt } from './pattern';

export interface LzexeInfo {
  format: 'cmp-lzexe';
  version: '0.90' | '0.91' | '0.91e';
}

const FORMAT = 'cmp-lzexe';
const SIGNATURE = '06 0E 1F 8B 0E 0C 00 8B F1 4E 89 F7 8C DB 03 1E 0A 00 8E C3';
/** The words that open the stub. */
const STUB_FIELDS = 7;
const RELOCATIONS_AT_090 = 0x19d;
const RELOCATIONS_AT_091 = 0x158;

/** Tells the version from the code at the entry point, since the tag in the header is often erased. */
export function identifyLzexe(file: Uint8Array): LzexeInfo | undefined {
  const header = readMzHeader(file);
  if (header?.relocationOffset !== MZ_HEADER_SIZE || header.overlayNumber) return undefined;
  const entry = entryOf(header);
  if (hasPattern(file, `${SIGNATURE} B4`, entry)) return { format: FORMAT, version: '0.90' };
  if (hasPattern(file, `${SIGNATURE} FD`, entry)) return { format: FORMAT, version: '0.91' };
  if (hasPattern(file, `50 ${SIGNATURE} FD`, entry)) return { format: FORMAT, version: '0.91e' };
  return undefined;
}

export function lzexeTag(file: Uint8Array): string | undefined {
  return ['LZ09', 'LZ91'].find((text) => hasText(file, text, MZ_HEADER_SIZE));
}

/** The error for a file that `identifyLzexe` does not know. */
export function lzexeRefusal(file: Uint8Array): CodecError {
  const refusal = notPacked(FORMAT, 'LZEXE', file);
  const header = readMzHeader(file);
  if (!header || refusal.code !== 'BAD_MAGIC') return refusal;
  const tag = lzexeTag(file);
  if (!tag && !hasPattern(file, SIGNATURE, entryOf(header))) return refusal;
  const message = `cannot unpack LZEXE with an altered stub or header${tag ? ` (tagged ${tag})` : ''}`;
  return new CodecError('UNSUPPORTED', FORMAT, message, entryOf(header));
}

function unpackImage(reader: WordBitReader, maxOutputSize: number): Uint8Array {
  const image = new ImageWriter(reader, maxOutputSize);
  for (;;) {
    if (reader.bit()) {
      image.literal(reader.u8());
    } else if (!reader.bit()) {
      const length = 2 * reader.bit() + reader.bit() + 2;
      image.match(256 - reader.u8(), length);
    } else {
      const low = reader.u8();
      const high = reader.u8();
      const length = high & 7 ? (high & 7) + 2 : reader.u8() + 1;
      if (length === 1) return image.bytes();
      // A length of 2 here only tells the stub to move its segments.
      if (length > 2) image.match(8192 - (low + 256 * (high >> 3)), length);
    }
  }
}

/** 0.90: the offsets of each 64 KiB, after their count. */
function readGroupedRelocations(reader: ByteReader): number[] {
  const relocations: number[] = [];
  for (let segment = 0; segment <= 0xf000; segment += 0x1000) {
    for (let count = reader.u16(); count > 0; count--) addRelocation(FORMAT, relocations, segment, reader.u16());
  }
  return relocations;
}

/** 0.91: the steps from each linear address to the next. */
function readSteppedRelocations(reader: ByteReader): number[] {
  const relocations: number[] = [];
  for (let address = 0; ; ) {
    let step = reader.u8();
    if (step === 0) {
      step = reader.u16();
      if (step === 1) return relocations;
    }
    address += step || 0xfff0;
    if (step) addRelocation(FORMAT, relocations, Math.floor(address / PARAGRAPH), address % PARAGRAPH);
  }
}

/**
 * Unpacks an LZEXE program, and returns a new buffer: a rebuilt header, the relocations, the image and any overlay.
 * @throws {CodecError} `BAD_MAGIC` if LZEXE did not pack it; `UNSUPPORTED` for a variant that cannot be unpacked;
 * `TRUNCATED` or `CORRUPT` for a damaged program; `LIMIT` beyond `maxOutputSize`.
 */
export function decompressLzexe(data: BytesLike, options?: LimitOptions): Bytes {
  const file = toBytes(FORMAT, data);
  const maxOutputSize = readLimit(FORMAT, options);
  const packed = readMzHeader(file);
  const version = identifyLzexe(file)?.version;
  if (!packed || !version) throw lzexeRefusal(file);
  const body = withoutOverlay(FORMAT, file, packed);

  const stub = entryOf(packed) - packed.ip;
  const [ip, cs, sp, ss, dataParagraphs, moveParagraphs, stubSize] = Array.from({ length: STUB_FIELDS }, (_, index) =>
    wordAt(body, stub + 2 * index),
  );
  const dataStart = stub - PARAGRAPH * dataParagraphs;
  if (dataStart < packed.headerParagraphs * PARAGRAPH) {
    throw new CodecError('CORRUPT', FORMAT, 'the stub puts the packed data before the start of the image', stub + 8);
  }
  const image = unpackImage(new WordBitReader(FORMAT, body, dataStart), maxOutputSize);
  const table = new ByteReader(FORMAT, body, stub + (version === '0.90' ? RELOCATIONS_AT_090 : RELOCATIONS_AT_091));
  table.expected = 'more relocations';
  const relocations = version === '0.90' ? readGroupedRelocations(table) : readSteppedRelocations(table);

  // The packer raised the memory that the program asks for by what its stub needs.
  const added = packed.maxExtra ? moveParagraphs + Math.ceil(stubSize / PARAGRAPH) + 9 : 0;
  const headerSize = roundUp(MZ_HEADER_SIZE + RELOCATION_SIZE * relocations.length, PAGE);
  const header = {
    ...packed,
    ...sizeFields({ image, relocations }, MZ_HEADER_SIZE, headerSize),
    ...{ ip, cs, sp, ss },
    minExtra: packed.minExtra - added,
    maxExtra: packed.maxExtra === 0xffff ? 0xffff : packed.maxExtra - added,
  };
  return writeExe(FORMAT, file, { header, image, relocations }, maxOutputSize);
}
