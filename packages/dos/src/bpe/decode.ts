import { allocate, ByteReader, hasText, hex, toBytes, viewOf } from '@x/bitio';
import type { Measured } from '@x/bitio/into';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkExpansion,
  checkLimit,
  type LimitOptions,
  truncated,
} from '@x/contract';
import { readLimit } from '../options';
import {
  CHUNK_SIZE,
  FORMAT,
  HEADER_SIZE,
  MAGIC,
  MAX_DEPTH,
  MAX_ENCODED_CHUNK,
  MAX_EXPANSION,
  SKIP,
  SYMBOLS,
} from './constants';

export interface BpeHeader {
  /** The size of the plain data. */
  size: number;
}

/**
 * Returns the plain `size` of a `PGBP` file, without decoding it. The first 8 bytes are enough.
 * @throws {CodecError} `BAD_MAGIC` for other data; `TRUNCATED` if the header is cut.
 */
export function readHeaderBpe(data: BytesLike): BpeHeader {
  const input = toBytes(FORMAT, data);
  if (!hasText(input, MAGIC.slice(0, input.length))) {
    throw new CodecError('BAD_MAGIC', FORMAT, `expected ${MAGIC}, found ${hex(input.subarray(0, 4))}`, 0);
  }
  if (input.length < HEADER_SIZE) throw truncated(FORMAT, 'an 8-byte header', input.length);
  return { size: viewOf(input).getUint32(4, true) };
}

/** In a table, marks a pair. Its right half is in bits 8 to 15 and its left half below. */
const PAIR = 0x10000;

function readTable(reader: ByteReader, pairs: Int32Array): void {
  pairs.fill(0);
  for (let symbol = 0; symbol < SYMBOLS; ) {
    const group = reader.u8();
    if (group >= SKIP) symbol += group - (SKIP - 1);
    if (symbol === SYMBOLS) return;
    const end = symbol + (group < SKIP ? group + 1 : 1);
    if (end > SYMBOLS) throw new CodecError('CORRUPT', FORMAT, 'a pair table passes symbol 255', reader.at - 1);
    for (; symbol < end; symbol++) {
      const left = reader.u8();
      if (left !== symbol) pairs[symbol] = PAIR | (reader.u8() << 8) | left;
    }
  }
}

/** Expands a block's symbols into `chunk` from `position`, and returns the position after them. */
function expandBlock(reader: ByteReader, pairs: Int32Array, chunk: Uint8Array, position: number): number {
  const { bytes } = reader;
  const end = reader.u16() + reader.at;
  if (end > bytes.length) throw truncated(FORMAT, `${end - bytes.length} more symbols`, bytes.length);
  const waiting = new Uint8Array(MAX_DEPTH);
  // A cycle in the table either deepens the stack or keeps writing, so it meets one of the two checks.
  for (let from = reader.at; from < end; from++) {
    for (let symbol = bytes[from], depth = 0; ; ) {
      const pair = pairs[symbol];
      if (pair) {
        if (depth === MAX_DEPTH) {
          throw new CodecError('CORRUPT', FORMAT, `pairs nest deeper than ${MAX_DEPTH}, or in a cycle`, from);
        }
        waiting[depth++] = pair >> 8;
        symbol = pair & 0xff;
        continue;
      }
      if (position === chunk.length) {
        throw new CodecError('CORRUPT', FORMAT, `a symbol expands past its chunk of ${chunk.length} bytes`, from);
      }
      chunk[position++] = symbol;
      if (depth === 0) break;
      symbol = waiting[--depth];
    }
  }
  reader.at = end;
  return position;
}

/**
 * Decodes Stargunner's `PGBP` file, and returns a new buffer. Bytes after the stream are ignored.
 * @throws {CodecError} `BAD_MAGIC` for other data; `TRUNCATED` or `CORRUPT` for a damaged file; `LIMIT` beyond
 * `maxOutputSize`.
 */
export function decompressBpe(data: BytesLike, options?: LimitOptions): Bytes {
  return measureBpe(data, options).plain;
}

export function measureBpe(data: BytesLike, options?: LimitOptions): Measured {
  const input = toBytes(FORMAT, data);
  const maxOutputSize = readLimit(FORMAT, options);
  const { size } = readHeaderBpe(input);
  checkExpansion(FORMAT, size, input.length - HEADER_SIZE, MAX_EXPANSION);
  checkLimit(FORMAT, size, maxOutputSize);
  const output = allocate(FORMAT, size);
  const reader = new ByteReader(FORMAT, input, HEADER_SIZE);
  reader.expected = 'the rest of a chunk';
  const pairs = new Int32Array(SYMBOLS);
  for (let start = 0; start < size; start += CHUNK_SIZE) {
    const encodedSize = reader.u16();
    if (encodedSize > MAX_ENCODED_CHUNK) {
      const message = `expected a chunk of at most ${MAX_ENCODED_CHUNK} bytes, found ${encodedSize}`;
      throw new CodecError('CORRUPT', FORMAT, message, reader.at - 2);
    }
    const chunk = output.subarray(start, start + CHUNK_SIZE);
    for (let position = 0; position < chunk.length; ) {
      readTable(reader, pairs);
      position = expandBlock(reader, pairs, chunk, position);
    }
  }
  return { plain: output, consumed: reader.at };
}
