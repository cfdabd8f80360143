import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkSize, LEVEL, type Level, readOptions } from '@x/contract';
import { encodeSequences } from '@x/lz77/sequences/encode';
import { FAR_OPCODE } from './constants';
import probing from './encode-fast.kernel.ts?compiled';
import cheapest from './encode-max.kernel.ts?compiled';

const FORMAT = 'lzo1x';
const END_MARKER = /* @__PURE__ */ (() => [FAR_OPCODE + 1, 0, 0])();

export interface CompressOptions {
  /** `"default"` is of the class of LZO1X-1, and `"max"` of LZO1X-999. `"fast"` gives up some size. */
  level?: Level;
}

export const ENCODE_OPTIONS = { level: LEVEL } as const;

/** LZO1X after `headerSize` zeros, which leave room for a container's header. */
export function encodeRaw(format: string, input: Uint8Array, level: Level | undefined, headerSize = 0): Bytes {
  return encodeSequences({ format, probing, cheapest }, input, level, Array(headerSize).fill(0), END_MARKER);
}

/**
 * Compresses `data` as a bare LZO1X stream. For a `.lzo` file, use `compressLzop`.
 *
 * @returns The stream with its end marker, in a new buffer.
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
  return size + Math.floor(size / 16) + 67;
}
