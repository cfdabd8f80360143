// The header of every format but BLZ.

import { hasText, hex, toBytes, viewOf } from '@x/bitio';
import { type BytesLike, CodecError, truncated } from '@x/contract';
import { DIFF, HEADER_SIZE, HUFFMAN, LZ10, LZ11, RLE } from './constants';

/** Four letters that some games, mostly on the Wii, put before the header. */
export type Prefix = 'LZ77' | 'CMPR';

export interface Header {
  format: 'lz10' | 'lz11' | 'nds-rle' | 'nds-huffman' | 'nds-diff';
  /** The size of the plain data. */
  size: number;
  /** Where the encoded data begins: after the prefix and the header. */
  headerSize: number;
  /** The width of a Huffman symbol or of a filter's unit. */
  bits?: 4 | 8 | 16;
  prefix?: Prefix;
}

export type BiosFormat = Header['format'];

export const PREFIXES = ['LZ77', 'CMPR'] as const;

function kindOf(type: number): Pick<Header, 'format' | 'bits'> | undefined {
  if (type === LZ10) return { format: 'lz10' };
  if (type === LZ11) return { format: 'lz11' };
  if (type === RLE) return { format: 'nds-rle' };
  if (type === HUFFMAN + 4 || type === HUFFMAN + 8) return { format: 'nds-huffman', bits: type & 4 ? 4 : 8 };
  if (type === DIFF + 1 || type === DIFF + 2) return { format: 'nds-diff', bits: type & 1 ? 8 : 16 };
  return undefined;
}

/** Reads a header of the `wanted` format, or of any. */
export function parseHeader(input: Uint8Array, wanted?: BiosFormat): Header {
  const prefix = PREFIXES.find((text) => hasText(input, text.slice(0, input.length)));
  const start = prefix?.length ?? 0;
  const kind = kindOf(input[start]);
  const format = wanted ?? kind?.format ?? 'lz10';
  if (start < input.length && kind?.format !== format) {
    const expected = `the type byte of ${wanted ?? 'a GBA or DS BIOS format'}`;
    const found = `${hex(input.subarray(start, start + 1))}${kind ? `, which is ${kind.format}` : ''}`;
    throw new CodecError('BAD_MAGIC', format, `expected ${expected}, found ${found}`, start);
  }
  let headerSize = start + HEADER_SIZE;
  if (input.length < headerSize) throw truncated(format, 'a 4-byte header', input.length);
  const view = viewOf(input);
  let size = view.getUint32(start, true) >>> 8;
  // Tools write up to 4 bytes after the header of an empty file, so only a longer one has a 32-bit size.
  if (size === 0 && input.length > headerSize + 4) {
    size = view.getUint32(headerSize, true);
    headerSize += 4;
  }
  return { format, ...kind, size, headerSize, ...(prefix && { prefix }) };
}

/** Reads the header of any format but BLZ without decoding. The first 16 bytes are enough. */
export function readHeader(data: BytesLike): Header {
  return parseHeader(toBytes('lz10', data));
}
