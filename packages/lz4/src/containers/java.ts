// lz4-java's `LZ4BlockOutputStream`, as in Minecraft's regions: independent blocks, each behind a header of 21 bytes,
// and an empty block as the end mark.

import { ByteReader, textBytes, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkLimit, type LimitOptions, readOptions } from '@x/contract';
import { Xxhash32 } from '@x/crypto/xxhash32';
import { LZ4_JAVA_MAGIC as MAGIC } from '@x/framing/magics';
import { type BlockLimits, checkBlockSize, readLength, readMagic, verifyChecksum } from '@x/framing/reading';
import type { Steps } from '@x/streams/steps';
import type { Decoder } from '../decoder';
import { encodeAll, type Framing } from '../framing';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { readUint } from '../words';
import { decodeChunks, decodeWholeBlock } from './common';

const FORMAT = 'lz4-java';

// The header: the magic number, a token, and three little-endian words.
const TOKEN_AT = 8;
const LENGTH_AT = TOKEN_AT + 1;
const SIZE_AT = LENGTH_AT + 4;
const CHECKSUM_AT = SIZE_AT + 4;
const HEADER_SIZE = CHECKSUM_AT + 4;

// The token's high nibble. Its low nibble n says that no block holds more than `SIZE_UNIT << n` plain bytes.
const STORED = 1;
const COMPRESSED = 2;
const SIZE_UNIT = 1024;

const SEED = 0x9747b28c;
/** lz4-java keeps only 28 bits of the hash. */
const CHECKSUM_MASK = 0x0fffffff;

export interface JavaOptions extends LevelOptions {
  /** Plain bytes a block, from 64 to 32 MiB: 64 KiB by default. */
  blockSize?: number;
}

export const JAVA_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...LEVEL_OPTIONS,
    blockSize: { type: 'integer', min: 64, max: SIZE_UNIT << 15, default: 0x10000, help: 'plain bytes a block' },
  }) as const)();

export function javaFraming(options: JavaOptions | undefined): Framing {
  const settings = readOptions(FORMAT, options, JAVA_OPTIONS);
  const magic = textBytes(MAGIC);
  let sizeCode = 0;
  while (SIZE_UNIT << sizeCode < settings.blockSize) sizeCode++;

  function header(method: number, length: number, size: number, checksum: number): Uint8Array {
    const bytes = new Uint8Array(HEADER_SIZE);
    const view = viewOf(bytes);
    bytes.set(magic);
    bytes[TOKEN_AT] = (method << 4) | sizeCode;
    view.setUint32(LENGTH_AT, length, true);
    view.setUint32(SIZE_AT, size, true);
    view.setUint32(CHECKSUM_AT, checksum, true);
    return bytes;
  }

  return {
    format: FORMAT,
    blockSize: settings.blockSize,
    tuning: tuningOf(settings),
    wrap(plain, block) {
      const [method, body] = block.length < plain.length ? [COMPRESSED, block] : [STORED, plain];
      const checksum = new Xxhash32(SEED).update(plain).digest() & CHECKSUM_MASK;
      return [header(method, body.length, plain.length, checksum), body];
    },
    close: () => [header(STORED, 0, 0, 0)],
  };
}

export function readBlockHeader(input: ByteReader) {
  const { offset } = input;
  const corrupt = (reason: string): CodecError => new CodecError('CORRUPT', FORMAT, reason, offset);
  readMagic(input, MAGIC);
  const token = input.u8('the rest of a block header');
  const length = readLength(input, 'the length of a block');
  const size = input.u32('the plain size of a block');
  const checksum = input.u32('the checksum of a block');
  const method = token >> 4;
  const blockSize = SIZE_UNIT << (token & 15);
  if (method !== STORED && method !== COMPRESSED) throw corrupt(`expected block type 1 or 2, found ${method}`);
  if (size > blockSize) throw corrupt(`expected a block of at most ${blockSize} bytes, found ${size}`);
  if (method === STORED ? length !== size : !length !== !size) {
    throw corrupt(`a block of ${length} bytes cannot hold ${size} plain bytes`);
  }
  if (!size && checksum) throw corrupt('the end mark has a checksum');
  return { offset, isStored: method === STORED, blockSize, length, size, checksum };
}

export function* readJava(input: ByteReader, decoder: Decoder, limits: BlockLimits): Steps {
  // Only after an end mark may the input end. Another stream may follow one.
  for (let mayEnd = false; ; ) {
    yield HEADER_SIZE;
    if (mayEnd && !input.available) return;
    const { offset, isStored, length, size, checksum } = readBlockHeader(input);
    mayEnd = !size;
    if (!size) continue;
    checkBlockSize(input, Math.max(length, size), limits);
    yield length;
    const body = input.take(length, 'the rest of a block');
    checkLimit(FORMAT, decoder.size + size, limits.maxOutputSize);
    const hash = new Xxhash32(SEED);
    decoder.hash = hash;
    if (isStored) decoder.store(body);
    else decodeWholeBlock(decoder, body, size, offset);
    decoder.restart();
    verifyChecksum(FORMAT, 'a block', offset, checksum, hash.digest() & CHECKSUM_MASK);
  }
}

function statedSize(bytes: Uint8Array): number {
  let size = 0;
  for (let at = 0; at < bytes.length; at += HEADER_SIZE + readUint(bytes, at + LENGTH_AT)) {
    size += readUint(bytes, at + SIZE_AT);
  }
  return size;
}

/** The options that keep the bound on blocks that `file` states. */
export function javaLayout(file: BytesLike): JavaOptions {
  return { blockSize: readBlockHeader(new ByteReader(FORMAT, toBytes(FORMAT, file))).blockSize };
}

/**
 * Compresses `data` as lz4-java's `LZ4BlockOutputStream` does.
 *
 * @returns The stream with its end mark, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressJava(data: BytesLike, options?: JavaOptions): Bytes {
  return encodeAll(javaFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes what lz4-java's `LZ4BlockOutputStream` wrote, such as a Minecraft chunk of compression type 4. Streams that
 * were joined end to end decode as one.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` (also without the end mark), `CORRUPT` (also for other bytes after it),
 * `CHECKSUM` or `LIMIT`.
 * @example
 * const nbt = decompressJava(chunk);
 */
export function decompressJava(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeChunks(FORMAT, data, options, readJava, statedSize);
}
