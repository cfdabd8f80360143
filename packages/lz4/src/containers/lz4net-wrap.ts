// lz4net's `Wrap`, and K4os `LZ4Legacy.Wrap`: the plain length, the payload's length, then the payload.

import { type ByteReader, concat, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkLimit, type LimitOptions } from '@x/contract';
import { readLength } from '@x/framing/reading';
import { encodeAtLevel } from '../block-encode';
import { decodeDeclared } from '../declared';
import type { LevelOptions } from '../levels';
import { uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'lz4net-wrap';

/**
 * Compresses `data` as lz4net's `Wrap` does.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than one block holds.
 */
export function compressLz4netWrap(data: BytesLike, options?: LevelOptions): Bytes {
  const plain = toBytes(FORMAT, data);
  const block = encodeAtLevel(FORMAT, plain, options);
  const payload = block.length < plain.length ? block : plain;
  return concat(FORMAT, [uint(plain.length), uint(payload.length), payload]);
}

export function readLz4netWrap(input: ByteReader, maxOutputSize: number): Bytes {
  const size = readLength(input, 'the plain length');
  const length = readLength(input, 'the length of the payload');
  const start = input.skip(length, 'the rest of the payload');
  if (length < size) return decodeDeclared(FORMAT, input.bytes.subarray(0, input.at), start, size, maxOutputSize);
  // No writer makes a payload longer than the plain length, but lz4net returns all of one.
  checkLimit(FORMAT, length, maxOutputSize);
  return input.bytes.slice(start, input.at);
}

/**
 * Decodes what lz4net's `Wrap` or `WrapHC` wrote. Bytes after the payload are ignored.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressLz4netWrap(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, readLz4netWrap);
}
