import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkSize, LEVEL, type Level, readOptions } from '@x/contract';
import { encodeSequences } from '@x/lz77/sequences/encode';
import probing from './encode-fast.kernel.ts?compiled';
import cheapest from './encode-max.kernel.ts?compiled';

const FORMAT = 'snappy';

export interface CompressOptions {
  /** `"default"` is of the class of Google's encoder. `"fast"` gives up some size, and `"max"` much speed. */
  level?: Level;
}

export const ENCODE_OPTIONS = { level: LEVEL } as const;

/** Raw Snappy after `headerSize` zeros, which leave room for a container's header. */
export function encodeRaw(format: string, input: Uint8Array, level: Level | undefined, headerSize = 0): Bytes {
  const head: number[] = Array(headerSize).fill(0);
  let rest = input.length;
  for (; rest > 127; rest >>>= 7) head.push((rest & 127) | 128);
  head.push(rest);
  return encodeSequences({ format, probing, cheapest }, input, level, head, []);
}

/**
 * Compresses `data` as raw Snappy.
 *
 * @returns The compressed bytes, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for 2 GiB of data or more.
 * @example
 * const packed = compress(plain, { level: 'max' });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const { level } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  return encodeRaw(FORMAT, toBytes(FORMAT, data), level);
}

/**
 * @returns The most bytes that `compress` returns for `size` bytes of data.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressBound(size: number): number {
  checkSize(FORMAT, size);
  return 32 + size + Math.floor(size / 6);
}
