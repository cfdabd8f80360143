// What the encoders put around their data.

import { textBytes, viewOf } from '@x/bitio';
import { type Bytes, CodecError, checkSize } from '@x/contract';
import { GROUP_SIZE, HEADER_SIZE, LONG_SIZE, MAX_SIZE } from './constants';
import type { Prefix } from './header';

/** A prefix, a header with a 32-bit size, and padding to a word. BLZ's longest footer is shorter. */
const MAX_FRAMING = 4 + 8 + 3;

/** The most bytes that `size` plain bytes can take in LZ10, LZ11, RLE or BLZ, with any options. */
export function compressBound(size: number): number {
  checkSize('lz10', size);
  return size + Math.ceil(size / GROUP_SIZE) + MAX_FRAMING;
}

export function writeHeader(format: string, type: number, size: number, prefix: Prefix | '' = ''): Bytes {
  if (size > MAX_SIZE) throw new CodecError('LIMIT', format, `a file holds at most ${MAX_SIZE} bytes, found ${size}`);
  const isLong = size >= LONG_SIZE;
  const header = new Uint8Array(prefix.length + HEADER_SIZE + (isLong ? 4 : 0));
  header.set(textBytes(prefix));
  viewOf(header).setUint32(header.length - 4, isLong ? size : size << 8, true);
  header[prefix.length] = type;
  return header;
}
