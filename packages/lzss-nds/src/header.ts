// The header of every format but BLZ.

import { hasText, hex, toBytes, viewOf } from '@x/bitio';
import { type BytesLike, CodecError, truncated } from '@x/contract';
import { DIFF, HEADER_SIZE, HUFFMAN, LZ10, LZ11, PREFIX_SIZE, RLE } from './constants';

/** Four letters that some games, mostly on the Wii, put before the header. */
export type Prefix = 'LZ77' | 'CMPR';

/** Four letters, or `"layton"`: the format's number, which Professor Layton's images have before the header. */
export type AnyPrefix = Prefix | 'layton';

export interface Header {
  format: 'lz10' | 'lz11' | 'nds-rle' | 'nds-huffman' | 'nds-diff';
  /** The size of the plain data. */
  size: number;
  /** Where the encoded data begins: after the prefix and the header. */
  headerSize: number;
  /** The width of a Huffman symbol or of a filter's unit. */
  bits?: 4 | 8 | 16;
  prefix?: AnyPrefix;
}

export type BiosFormat = Header['format'];

/** The header of any format, also of those that `readHeader` does not know. */
export type AnyHeader = Omit<Header, 'format'> & { format: string };

export const PREFIXES = ['LZ77', 'CMPR'] as const;
/** The type bytes that Professor Layton's prefix numbers from 1: RLE, LZ10, and 4-bit and 8-bit Huffman. */
export const LAYTON_TYPES: readonly number[] = [RLE, LZ10, 0x24, 0x28];

function kindOf(type: number): Pick<Header, 'format' | 'bits'> | undefined {
  if (type === LZ10) return { format: 'lz10' };
  if (type === LZ11) return { format: 'lz11' };
  if (type === RLE) return { format: 'nds-rle' };
  if (type === HUFFMAN + 4 || type === HUFFMAN + 8) return { format: 'nds-huffman', bits: type & 4 ? 4 : 8 };
  if (type === DIFF + 1 || type === DIFF + 2) return { format: 'nds-diff', bits: type & 1 ? 8 : 16 };
  return undefined;
}

/** No prefix begins with a type byte, so one can be skipped without being asked for. */
function prefixOf(input: Uint8Array): AnyPrefix | undefined {
  const isNumbered = input.length > PREFIX_SIZE && hasText(input, '\0\0\0', 1);
  if (isNumbered && LAYTON_TYPES[input[0] - 1] === input[PREFIX_SIZE]) return 'layton';
  return PREFIXES.find((text) => hasText(input, text.slice(0, input.length)));
}

/** The error for a type byte at `start` that is not the one `expected`. */
export function badType(format: string, expected: string, input: Uint8Array, start: number): CodecError {
  const kind = kindOf(input[start]);
  const found = `${hex(input.subarray(start, start + 1))}${kind ? `, which is ${kind.format}` : ''}`;
  return new CodecError('BAD_MAGIC', format, `expected the type byte of ${expected}, found ${found}`, start);
}

/** Reads the size that follows the type byte at `start`. */
export function parseSize(format: string, input: Uint8Array, start: number): Pick<Header, 'size' | 'headerSize'> {
  const headerSize = start + HEADER_SIZE;
  if (input.length < headerSize) throw truncated(format, 'a 4-byte header', input.length);
  const view = viewOf(input);
  const size = view.getUint32(start, true) >>> 8;
  // Tools write up to 4 bytes after the header of an empty file, so only a longer one has a 32-bit size.
  if (size > 0 || input.length <= headerSize + 4) return { size, headerSize };
  return { size: view.getUint32(headerSize, true), headerSize: headerSize + 4 };
}

/** Reads a header of the `wanted` format, or of any. */
export function parseHeader(input: Uint8Array, wanted?: BiosFormat): Header {
  const prefix = prefixOf(input);
  const start = prefix ? PREFIX_SIZE : 0;
  const kind = kindOf(input[start]);
  const format = wanted ?? kind?.format ?? 'lz10';
  if (start < input.length && kind?.format !== format) {
    throw badType(format, wanted ?? 'a GBA or DS BIOS format', input, start);
  }
  return { format, ...kind, ...parseSize(format, input, start), ...(prefix && { prefix }) };
}

/**
 * Reads the header of LZ10, LZ11, RLE, Huffman or a difference filter without decoding. The first 16 bytes are enough.
 * @returns The header's fields, including the plain `size`.
 * @throws {CodecError} `BAD_MAGIC` for another type byte, and `TRUNCATED` if the header is cut short.
 */
export function readHeader(data: BytesLike): Header {
  return parseHeader(toBytes('lz10', data));
}
