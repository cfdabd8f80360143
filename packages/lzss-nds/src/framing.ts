// What the encoders of all formats with a header put around their data.
import { type Bytes, CodecError, textBytes, viewOf } from '@x/bitio';
import { HEADER_SIZE, LONG_SIZE, MAX_SIZE } from './constants';
import type { Prefix } from './header';

export function headerSizeFor(size: number): number {
  return size < LONG_SIZE ? HEADER_SIZE : HEADER_SIZE + 4;
}

export function writeHeader(format: string, type: number, size: number, prefix: Prefix | '' = ''): Bytes {
  if (size > MAX_SIZE) throw new CodecError('LIMIT', format, `a file holds at most ${MAX_SIZE} bytes, found ${size}`);
  const header = new Uint8Array(prefix.length + headerSizeFor(size));
  header.set(textBytes(prefix));
  const isLong = size >= LONG_SIZE;
  viewOf(header).setUint32(header.length - 4, isLong ? size : size << 8, true);
  header[prefix.length] = type;
  return header;
}

export function checkOneMethod(format: string, level: string | undefined, algorithm: string | undefined): void {
  if (level && algorithm) throw new CodecError('INVALID_ARGUMENT', format, 'give either level or algorithm, not both');
}
