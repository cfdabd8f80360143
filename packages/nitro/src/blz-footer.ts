// Where the parts of a BLZ file lie. They are read from its end.
import { viewOf } from '@x/bitio';
import { CodecError, truncated } from '@x/contract';
import { TRAILER_SIZE, trailersSizeOf } from './arm9';
import { BLZ_FOOTER_SIZE, BLZ_MAX_EXPANSION, STORED_MARK_SIZE } from './blz-constants';
import { decodedSizeOfStream } from './blz-stream';

const FORMAT = 'blz';

export interface BlzFooter {
  /** The size of the plain data, with the trailer. */
  size: number;
  /** The leading bytes that are not compressed. The stream follows them. */
  plainSize: number;
  streamSize: number;
  /** 12 for each trailer that ends the file. An arm9.bin taken from a ROM has one, and an overlay none. */
  trailerSize: number;
}

function hasStoredMark(file: Uint8Array, trailerSize: number): boolean {
  const mark = file.length - trailerSize - STORED_MARK_SIZE;
  return mark >= 0 && viewOf(file).getInt32(mark) === 0;
}

/** The footer that stands before the last `trailerSize` bytes, or a function that makes the error if it is impossible. */
function footerBefore(file: Uint8Array, trailerSize: number): BlzFooter | (() => CodecError) {
  const end = file.length - trailerSize;
  if (end < BLZ_FOOTER_SIZE) return () => truncated(FORMAT, 'an 8-byte footer', file.length);
  const footer = end - BLZ_FOOTER_SIZE;
  const view = viewOf(file);
  const span = view.getUint32(footer, true) & 0xffffff;
  const footerSize = file[footer + 3];
  const growth = view.getInt32(footer + 4, true);
  const streamSize = span - footerSize;
  const corrupt = (expected: string, found: number) => (): CodecError =>
    new CodecError('CORRUPT', FORMAT, `expected a footer with ${expected}, found ${found}`, footer);
  if (span > end) return corrupt(`a span of at most ${end} bytes`, span);
  if (footerSize < BLZ_FOOTER_SIZE || streamSize < 0)
    return corrupt(`a length from 8 to its span, ${span}`, footerSize);
  const most = Math.floor(streamSize * BLZ_MAX_EXPANSION) - span;
  if (growth < -span || growth > most) return corrupt(`a growth from ${-span} to ${most}`, growth);
  return { size: file.length + growth, plainSize: end - span, streamSize, trailerSize };
}

/** The footer of a file whose stream decodes to just the size that it states. The stored form has none. */
export function soundFooterOf(file: Uint8Array): BlzFooter | undefined {
  const trailerSize = trailersSizeOf(file);
  if (hasStoredMark(file, trailerSize)) return undefined;
  const footer = footerBefore(file, trailerSize);
  if (typeof footer === 'function') return undefined;
  const { size, plainSize, streamSize } = footer;
  const decodedSize = decodedSizeOfStream(file.subarray(plainSize, plainSize + streamSize));
  return decodedSize === size - trailerSize - plainSize ? footer : undefined;
}

/** How many bytes follow the footer, or the zeros that stand for it. */
export function trailerSizeOf(file: Uint8Array): number {
  const size = trailersSizeOf(file);
  // A trailer usually ends in zeros, so all but the last one may as well be the end of a stored file.
  return size > TRAILER_SIZE && hasStoredMark(file, TRAILER_SIZE) && !soundFooterOf(file) ? TRAILER_SIZE : size;
}

/** Whether four zeros stand where the footer would. That marks the stored form, but most plain code ends so too. */
export function isStored(file: Uint8Array): boolean {
  return hasStoredMark(file, trailerSizeOf(file));
}

/** Reads the footer, or describes the stored form. Throws `TRUNCATED` or `CORRUPT` if the footer is impossible. */
export function parseFooter(file: Uint8Array): BlzFooter {
  const trailerSize = trailerSizeOf(file);
  if (hasStoredMark(file, trailerSize)) {
    const size = file.length - STORED_MARK_SIZE;
    return { size, plainSize: size - trailerSize, streamSize: 0, trailerSize };
  }
  const footer = footerBefore(file, trailerSize);
  if (typeof footer === 'function') throw footer();
  return footer;
}
