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

/** Encodes `data` as a bare LZO1X stream, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const { level } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  return encodeSequences({ format: FORMAT, probing, cheapest }, toBytes(FORMAT, data), level, [], END_MARKER);
}

/** The most bytes that `compress` returns for `size` bytes of data. */
export function compressBound(size: number): number {
  checkSize(FORMAT, size);
  return size + Math.floor(size / 16) + 67;
}
