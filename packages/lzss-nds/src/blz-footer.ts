// Where the parts of a BLZ file lie. They are read from its end.

import { hasText, viewOf } from '@x/bitio';
import { CodecError, truncated } from '@x/contract';
import { BLZ_FOOTER_SIZE, LZ10_MAX_EXPANSION } from './constants';

const FORMAT = 'blz';
const TRAILER_MAGIC = '\x21\x06\xc0\xde';
const TRAILER_SIZE = 12;
/** The zeros that end a stored file. */
export const STORED_MARK_SIZE = 4;

export interface BlzFooter {
  /** The size of the plain data, with the trailer. */
  size: number;
  /** The leading bytes that are not compressed. The stream follows them. */
  plainSize: number;
  streamSize: number;
  /** 12 for an arm9.bin that ends as it does in a ROM, otherwise 0. */
  trailerSize: number;
}

export function trailerSizeOf(file: Uint8Array): number {
  return hasText(file, TRAILER_MAGIC, file.length - TRAILER_SIZE) ? TRAILER_SIZE : 0;
}

export function parseFooter(file: Uint8Array): BlzFooter {
  const trailerSize = trailerSizeOf(file);
  const end = file.length - trailerSize;
  const view = viewOf(file);
  if (end >= STORED_MARK_SIZE && view.getInt32(end - STORED_MARK_SIZE) === 0) {
    return { size: file.length - STORED_MARK_SIZE, plainSize: end - STORED_MARK_SIZE, streamSize: 0, trailerSize };
  }
  if (end < BLZ_FOOTER_SIZE) throw truncated(FORMAT, 'an 8-byte footer', file.length);
  const footer = end - BLZ_FOOTER_SIZE;
  const span = view.getUint32(footer, true) & 0xffffff;
  const footerSize = file[footer + 3];
  const growth = view.getInt32(footer + 4, true);
  const streamSize = span - footerSize;
  const corrupt = (expected: string, found: number): CodecError =>
    new CodecError('CORRUPT', FORMAT, `expected a footer with ${expected}, found ${found}`, footer);
  if (span > end) throw corrupt(`a span of at most ${end} bytes`, span);
  if (footerSize < BLZ_FOOTER_SIZE || streamSize < 0) throw corrupt(`a length from 8 to its span, ${span}`, footerSize);
  const most = Math.floor(streamSize * LZ10_MAX_EXPANSION) - span;
  if (growth < -span || growth > most) throw corrupt(`a growth from ${-span} to ${most}`, growth);
  return { size: file.length + growth, plainSize: end - span, streamSize, trailerSize };
}
