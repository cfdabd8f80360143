// What both decoders ask of a file, so that they accept and refuse the same ones.

import { hasText, hex } from '@x/bitio';
import { CodecError, type ErrorCode, truncated } from '@x/contract';
import { FORMAT } from './options';

export const MAGIC = '\x1f\x8b';

/** zlib and its port tell their errors apart only by message. */
const FAULTS: Readonly<Record<string, readonly [ErrorCode, string]>> = {
  'incorrect data check': ['CHECKSUM', 'the data does not match its CRC-32'],
  'incorrect length check': ['CHECKSUM', 'the data does not match the size stored after it'],
  'header crc mismatch': ['CHECKSUM', 'a header does not match its CRC'],
  'unknown compression method': ['UNSUPPORTED', 'a member uses another method than deflate'],
  'incorrect header check': ['CORRUPT', 'bytes that are not gzip follow the last member'],
};

export function checkMagic(input: Uint8Array): void {
  if (!hasText(input, MAGIC.slice(0, input.length))) {
    throw new CodecError('BAD_MAGIC', FORMAT, `expected 1f 8b, found ${hex(input.subarray(0, 2))}`, 0);
  }
}

export function zlibFault(message: string): CodecError {
  const [code, cause] = FAULTS[message] ?? ['CORRUPT', message];
  return new CodecError(code, FORMAT, cause);
}

export function cutShort(input: Uint8Array): CodecError {
  return truncated(FORMAT, 'the rest of a member', input.length);
}

/** Tapes and disc images pad a file with zeros. Anything else after them would be lost without a word. */
export function checkPadding(input: Uint8Array, start: number): void {
  for (let i = start; i < input.length; i++) {
    if (input[i]) throw new CodecError('CORRUPT', FORMAT, 'other bytes follow the zeros after the last member', i);
  }
}
