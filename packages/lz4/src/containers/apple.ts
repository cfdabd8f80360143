// Apple's `COMPRESSION_LZ4`: blocks that may copy from those before them, each behind a tag, and a last tag as the end.

import { type ByteReader, hasText, textBytes, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkLimit, type LimitOptions, readOptions } from '@x/contract';
import { APPLE_COMPRESSED, APPLE_END, APPLE_STORED } from '@x/framing/magics';
import { type BlockLimits, checkBlockSize, readMagic } from '@x/framing/reading';
import type { Steps } from '@x/streams/steps';
import type { Decoder } from '../decoder';
import { encodeAll, type Framing } from '../framing';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { readUint, uint } from '../words';
import { decodeChunks, decodeWholeBlock } from './common';

const FORMAT = 'lz4-apple';
/** A tag and each little-endian number after it: the plain size, and for a compressed block its length. */
const FIELD_SIZE = 4;
/** Where Apple's writer cuts its blocks. Its reader takes any size. */
const BLOCK_SIZE = 0x10000;

export function appleFraming(options: LevelOptions | undefined): Framing {
  const [compressed, stored, end] = [APPLE_COMPRESSED, APPLE_STORED, APPLE_END].map(textBytes);
  return {
    format: FORMAT,
    blockSize: BLOCK_SIZE,
    tuning: tuningOf(readOptions(FORMAT, options, LEVEL_OPTIONS)),
    // A compressed block must also pay for its extra field.
    wrap: (plain, block) =>
      block.length + FIELD_SIZE < plain.length
        ? [compressed, uint(plain.length), uint(block.length), block]
        : [stored, uint(plain.length), plain],
    close: () => [end],
  };
}

export function* readApple(input: ByteReader, decoder: Decoder, limits: BlockLimits): Steps {
  for (;;) {
    yield FIELD_SIZE;
    const { offset } = input;
    const tag = readMagic(input, APPLE_COMPRESSED, APPLE_STORED, APPLE_END);
    if (tag === APPLE_END) break;
    const isStored = tag === APPLE_STORED;
    // In a stream each wait costs two copies of the history, so this one is made only when it is needed.
    const fieldsSize = isStored ? FIELD_SIZE : 2 * FIELD_SIZE;
    if (input.available < fieldsSize) yield fieldsSize;
    const size = input.u32('the plain size of a block');
    const length = isStored ? size : input.u32('the length of a block');
    checkBlockSize(input, Math.max(length, size), limits);
    if (input.available < length) yield length;
    const body = input.take(length, 'the rest of a block');
    checkLimit(FORMAT, decoder.size + size, limits.maxOutputSize);
    if (isStored) decoder.store(body);
    else decodeWholeBlock(decoder, body, size, offset);
  }
  yield 1;
  if (input.available) throw new CodecError('CORRUPT', FORMAT, 'other bytes follow the end mark', input.offset);
}

function statedSize(bytes: Uint8Array): number {
  let size = 0;
  for (let at = 0; at + FIELD_SIZE < bytes.length; ) {
    size += readUint(bytes, at + FIELD_SIZE);
    const lengthAt = at + (hasText(bytes, APPLE_STORED, at) ? FIELD_SIZE : 2 * FIELD_SIZE);
    at = lengthAt + FIELD_SIZE + readUint(bytes, lengthAt);
  }
  return size;
}

/**
 * Compresses `data` for Apple's `COMPRESSION_LZ4`. For `COMPRESSION_LZ4_RAW`, use `compressBlock`.
 *
 * @returns The blocks and their end mark, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressApple(data: BytesLike, options?: LevelOptions): Bytes {
  return encodeAll(appleFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes Apple's `COMPRESSION_LZ4`, which starts with `bv41`, `bv4-` or `bv4$`. It has no checksum.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC` (also for LZFSE), `TRUNCATED` (also without the end mark), `CORRUPT` (also for bytes
 * after it) or `LIMIT`.
 */
export function decompressApple(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeChunks(FORMAT, data, options, readApple, statedSize);
}
