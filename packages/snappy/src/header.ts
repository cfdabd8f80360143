import { toBytes } from '@x/bitio';
import { type BytesLike, CodecError, truncated } from '@x/contract';
import { MAX_SIZE_BYTES } from './constants';

export interface Header {
  /** The size of the plain data. */
  size: number;
}

/** The declared size, and where the elements begin. */
export function parseHeader(format: string, input: Uint8Array): Header & { end: number } {
  let size = 0;
  for (let i = 0; i < MAX_SIZE_BYTES; i++) {
    if (i >= input.length) throw truncated(format, 'the plain size', input.length);
    size += (input[i] & 127) * 128 ** i;
    if (input[i] < 128 && size < 2 ** 32) return { size, end: i + 1 };
  }
  throw new CodecError('CORRUPT', format, 'the plain size does not fit in 32 bits', 0);
}

/**
 * Reads the size that raw Snappy declares, without decoding it. The first 5 bytes are enough.
 *
 * @returns `{ size }`.
 * @throws {CodecError} `TRUNCATED`, or `CORRUPT` if the size does not fit in 32 bits.
 */
export function readHeader(data: BytesLike): Header {
  return { size: parseHeader('snappy', toBytes('snappy', data)).size };
}
