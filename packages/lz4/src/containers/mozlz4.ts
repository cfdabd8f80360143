// Firefox's session, bookmark and search files: a magic number, the plain size, then one block.

import type { ByteReader } from '@x/bitio';
import { concat, hasText, hex, textBytes, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, type LimitOptions } from '@x/contract';
import { MOZLZ4_MAGIC as MAGIC } from '@x/framing/magics';
import { encodeAtLevel } from '../block-encode';
import { decodeDeclared } from '../declared';
import type { LevelOptions } from '../levels';
import { uint } from '../words';
import { decodeContainer } from './common';

const FORMAT = 'mozlz4';

export function readMozlz4Size(input: ByteReader): number {
  const { bytes } = input;
  if (!hasText(bytes, MAGIC.slice(0, bytes.length))) {
    throw new CodecError('BAD_MAGIC', FORMAT, `expected "mozLz40", found ${hex(bytes.subarray(0, 8))}`, 0);
  }
  input.skip(MAGIC.length, 'the magic number');
  return input.uint(4, 'the plain size');
}

/**
 * Compresses `data` as one of Firefox's `.jsonlz4` files.
 *
 * @returns The file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than one block holds.
 */
export function compressMozlz4(data: BytesLike, options?: LevelOptions): Bytes {
  const plain = toBytes(FORMAT, data);
  return concat(FORMAT, [textBytes(MAGIC), uint(plain.length), encodeAtLevel(FORMAT, plain, options)]);
}

/**
 * Decodes a `.jsonlz4`, `.mozlz4` or `.baklz4` file of Firefox. Bytes after the block are an error.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `LIMIT`.
 * @example
 * const session = JSON.parse(new TextDecoder().decode(decompressMozlz4(file)));
 */
export function decompressMozlz4(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, data, options, (input, maxOutputSize) => {
    const size = readMozlz4Size(input);
    // Some writers leave out the block of empty content.
    if (!size && !input.available) return new Uint8Array(0);
    return decodeDeclared(FORMAT, input.bytes, input.at, size, maxOutputSize);
  });
}
