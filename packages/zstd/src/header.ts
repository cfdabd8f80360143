// The start of a frame, after RFC 8878, section 3.1.

import { ByteReader, hasText, hex, toBytes } from '@x/bitio';
import { type BytesLike, CodecError } from '@x/contract';
import { FORMAT } from './options';

export interface Header {
  /** The size of the frame's plain data, if it is stored. */
  size?: number;
  /** How much of the output a decoder must keep. */
  windowSize: number;
  contentChecksum: boolean;
  /** Names the dictionary that the frame needs, if any. */
  dictionaryId?: number;
}

export const MAGIC = '\x28\xb5\x2f\xfd';
/** A skippable frame starts with any byte from 50 to 5f, then these. */
const SKIPPABLE_MAGIC = '\x2a\x4d\x18';

export const DESCRIPTOR_OFFSET = 4;
export const HAS_CHECKSUM = 4;
const SINGLE_SEGMENT = 32;
/** The descriptor's low two bits choose the size of the dictionary's id. */
export const ID_SIZE_BITS = 3;

/** The sizes of the three fields that follow a header's descriptor. */
export function fieldSizes(descriptor: number): [window: number, dictionaryId: number, size: number] {
  const isSingle = (descriptor & SINGLE_SEGMENT) !== 0;
  return [isSingle ? 0 : 1, [0, 1, 2, 4][descriptor & ID_SIZE_BITS], [isSingle ? 1 : 0, 2, 4, 8][descriptor >> 6]];
}

export function isSkippable({ bytes, at }: ByteReader): boolean {
  return bytes[at] >> 4 === 5 && hasText(bytes, SKIPPABLE_MAGIC, at + 1);
}

/** Passes the skippable frames at the cursor. */
export function passSkippable(input: ByteReader): void {
  while (isSkippable(input)) {
    input.at += MAGIC.length;
    input.skip(input.uint(4, "a skippable frame's size"), 'the rest of a skippable frame');
  }
}

export function parseHeader(input: ByteReader): Header {
  const found = input.bytes.subarray(input.at, input.at + MAGIC.length);
  if (!hasText(found, MAGIC.slice(0, found.length))) {
    const code = input.offset ? 'CORRUPT' : 'BAD_MAGIC';
    throw new CodecError(code, FORMAT, `expected a frame (28 b5 2f fd), found ${hex(found)}`, input.offset);
  }
  const what = "a frame's header";
  input.skip(MAGIC.length, what);
  const descriptor = input.uint(1, what);
  const [windowBytes, idBytes, sizeBytes] = fieldSizes(descriptor);
  const window = input.uint(windowBytes, what);
  const dictionaryId = input.uint(idBytes, what);
  const size = input.uint(sizeBytes, what) + (sizeBytes === 2 ? 256 : 0);
  const windowSize = windowBytes ? 2 ** (7 + (window >> 3)) * (8 + (window & 7)) : size;
  const contentChecksum = (descriptor & HAS_CHECKSUM) !== 0;
  // Spreading the optional fields in would take a fifth of the time of a small frame.
  const header: Header = sizeBytes ? { size, windowSize, contentChecksum } : { windowSize, contentChecksum };
  if (dictionaryId) header.dictionaryId = dictionaryId;
  return header;
}

/**
 * Reads the header of the first frame that holds data, without decoding it.
 *
 * @returns Its fields. `dictionaryId` tells which dictionary the file needs.
 * @throws {CodecError} `BAD_MAGIC` if `data` is not Zstandard, and `TRUNCATED` if it ends inside the header.
 * @example
 * const { size, dictionaryId } = readHeader(packed);
 */
export function readHeader(data: BytesLike): Header {
  const input = new ByteReader(FORMAT, toBytes(FORMAT, data));
  passSkippable(input);
  return parseHeader(input);
}
