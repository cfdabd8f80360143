// K4os `LZ4Pickler`: a header byte, how much longer the plain data is than the payload, then the payload.

import { concat, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkLimit, type LimitOptions } from '@x/contract';
import { encodeAtLevel } from '../block-encode';
import { decodeDeclared } from '../declared';
import type { LevelOptions } from '../levels';
import { uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'lz4-pickle';
/** The width of the difference, by the top two bits of the header. */
const WIDTHS = [0, 1, 2, 4];

/**
 * Compresses `data` as K4os's `LZ4Pickler` does.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than one block holds.
 */
export function compressPickle(data: BytesLike, options?: LevelOptions): Bytes {
  const plain = toBytes(FORMAT, data);
  const block = encodeAtLevel(FORMAT, plain, options);
  if (!plain.length) return new Uint8Array(0);
  const difference = plain.length - block.length;
  if (difference <= 0) return concat(FORMAT, [uint(0, 1), plain]);
  const code = WIDTHS.findIndex((width) => difference < 256 ** width);
  return concat(FORMAT, [uint(code << 6, 1), uint(difference, WIDTHS[code]), block]);
}

/**
 * Decodes a K4os pickle. Its plain size follows from its length, so `data` must hold nothing else.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT`, `LIMIT`, or `UNSUPPORTED` for an unknown version.
 */
export function decompressPickle(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, (input, maxOutputSize) => {
    const header = input.available && input.uint(1, 'the header');
    if (header & 7) throw new CodecError('UNSUPPORTED', FORMAT, `expected version 0, found ${header & 7}`, 0);
    const difference = input.uint(WIDTHS[header >> 6], 'the rest of the header');
    const size = input.available + difference;
    if (difference) return decodeDeclared(FORMAT, input.bytes, input.at, size, maxOutputSize);
    checkLimit(FORMAT, size, maxOutputSize);
    return input.bytes.slice(input.at);
  });
}
