// What the encoders put around their data.

import { textBytes, viewOf } from '@x/bitio';
import { type Bytes, CodecError, checkSize, invalidArgument } from '@x/contract';
import { GROUP_SIZE, HEADER_SIZE, LONG_SIZE, MAX_SIZE, PREFIX_SIZE, WORD_SIZE } from './constants';
import { type AnyPrefix, LAYTON_TYPES } from './header';

/** A prefix, a header with a 32-bit size, and padding to a word. BLZ's footer and LZ40's end mark take no more. */
const MAX_FRAMING = 4 + 8 + 3;

/**
 * Returns the most bytes that `size` plain bytes can take in LZ10, LZ11, LZ13, LZ40, RLE or BLZ, with any options but
 * `padTo`.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressBound(size: number): number {
  checkSize('lz10', size);
  return size + Math.ceil(size / GROUP_SIZE) + MAX_FRAMING;
}

export function writeHeader(format: string, type: number, size: number, prefix?: AnyPrefix): Bytes {
  if (size > MAX_SIZE) throw new CodecError('LIMIT', format, `a file holds at most ${MAX_SIZE} bytes, found ${size}`);
  const isLong = size >= LONG_SIZE;
  const start = prefix ? PREFIX_SIZE : 0;
  const header = new Uint8Array(start + HEADER_SIZE + (isLong ? 4 : 0));
  if (prefix) header.set(prefix === 'layton' ? [LAYTON_TYPES.indexOf(type) + 1] : textBytes(prefix));
  viewOf(header).setUint32(header.length - 4, isLong ? size : size << 8, true);
  header[start] = type;
  return header;
}

interface FramingOptions {
  header?: boolean;
  prefix?: AnyPrefix;
  padTo?: number;
  algorithm?: string;
}

/** The multiple to pad a file to. Refuses a prefix or padding without a header, where they would be read as data. */
export function checkedPadding(format: string, { header = true, prefix, padTo, algorithm }: FramingOptions): number {
  if (header) return padTo ?? (algorithm === 'gbagfx' ? WORD_SIZE : 1);
  if (prefix) throw invalidArgument(format, 'prefix', 'absent when there is no header', prefix);
  if (padTo && padTo > 1) throw invalidArgument(format, 'padTo', '1 when there is no header', padTo);
  return 1;
}
