// lz4net's `LZ4Stream`, and K4os `LZ4Legacy.Encode`: independent chunks, each behind its flags and lengths as varints.

import type { ByteReader } from '@x/bitio';
import { toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  type LimitOptions,
  levelNumber,
  readOptions,
} from '@x/contract';
import { type BlockLimits, checkBlockSize } from '@x/framing/reading';
import type { Steps } from '@x/streams/steps';
import { decodeExactly } from '../declared';
import type { Decoder } from '../decoder';
import { encodeAll, type Framing } from '../framing';
import { MAX_BLOCK_INPUT } from '../kernels/block-format';
import { FIRST_HIGH_LEVEL, LEVEL_OPTIONS, LEVELS, type LevelOptions, tuningOf } from '../levels';
import { decodeChunks } from './common';

const FORMAT = 'lz4net-stream';
const COMPRESSED = 1;
const HIGH_COMPRESSION = 2;
const MIN_BLOCK_SIZE = 16;
const MAX_VARINT_SIZE = 10;

export interface Lz4netStreamOptions extends LevelOptions {
  /** Plain bytes a chunk: 1 MiB by default. Below 16 counts as 16. */
  blockSize?: number;
}

export const LZ4NET_STREAM_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...LEVEL_OPTIONS,
    blockSize: { type: 'integer', min: 1, max: MAX_BLOCK_INPUT, default: 0x100000, help: 'plain bytes a chunk' },
  }) as const)();

function varints(...values: number[]): Uint8Array {
  const bytes: number[] = [];
  for (let value of values) {
    for (; value > 127; value >>>= 7) bytes.push(value | 128);
    bytes.push(value);
  }
  return Uint8Array.from(bytes);
}

function* readVarint(input: ByteReader): Generator<number, number, void> {
  let value = 0;
  for (let i = 0; i < MAX_VARINT_SIZE; i++) {
    yield 1;
    const byte = input.uint(1, 'the rest of a chunk header');
    value += (byte & 127) * 128 ** i;
    if (byte < 128) return value;
  }
  throw new CodecError('CORRUPT', FORMAT, `expected a varint of at most ${MAX_VARINT_SIZE} bytes`, input.offset);
}

export function lz4netStreamFraming(options: Lz4netStreamOptions | undefined): Framing {
  const settings = readOptions(FORMAT, options, LZ4NET_STREAM_OPTIONS);
  const mode = levelNumber(settings.level, LEVELS) < FIRST_HIGH_LEVEL ? 0 : HIGH_COMPRESSION;
  return {
    format: FORMAT,
    blockSize: Math.max(settings.blockSize, MIN_BLOCK_SIZE),
    tuning: tuningOf(settings),
    wrap: (plain, block) =>
      block.length < plain.length
        ? [varints(mode | COMPRESSED, plain.length, block.length), block]
        : [varints(mode, plain.length), plain],
    close: () => [],
  };
}

export function* readLz4netStream(input: ByteReader, decoder: Decoder, limits: BlockLimits): Steps {
  for (;;) {
    decoder.restart();
    yield 1;
    if (!input.available) return;
    const { offset } = input;
    const flags = yield* readVarint(input);
    const size = yield* readVarint(input);
    const isCompressed = flags % 2 === COMPRESSED;
    const length = isCompressed ? yield* readVarint(input) : size;
    if (length > size) {
      throw new CodecError('CORRUPT', FORMAT, `expected a payload of at most ${size} bytes, found ${length}`, offset);
    }
    if (isCompressed && flags > (COMPRESSED | HIGH_COMPRESSION)) {
      throw new CodecError('UNSUPPORTED', FORMAT, `expected chunk flags up to 3, found ${flags}`, offset);
    }
    checkBlockSize(input, size, limits);
    yield length;
    const start = input.skip(length, 'the rest of a chunk');
    checkLimit(FORMAT, decoder.size + size, limits.maxOutputSize);
    if (isCompressed && size) decodeExactly(decoder, input.bytes, start, input.at, size, input.base);
    else decoder.store(input.bytes.subarray(start, input.at));
  }
}

/**
 * Compresses `data` as lz4net's `LZ4Stream` does.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressLz4netStream(data: BytesLike, options?: Lz4netStreamOptions): Bytes {
  return encodeAll(lz4netStreamFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes what lz4net's `LZ4Stream` wrote. A cut between two chunks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT`, `LIMIT`, or `UNSUPPORTED` for a chunk of several passes.
 */
export function decompressLz4netStream(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeChunks(FORMAT, data, options, readLz4netStream);
}
