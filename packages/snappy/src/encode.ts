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

export function encodeRaw(format: string, input: Uint8Array, level: Level | undefined): Bytes {
  const size: number[] = [];
  let rest = input.length;
  for (; rest > 127; rest >>>= 7) size.push((rest & 127) | 128);
  size.push(rest);
  return encodeSequences({ format, probing, cheapest }, input, level, size, []);
}

/** Encodes `data` as raw Snappy, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const { level } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  return encodeRaw(FORMAT, toBytes(FORMAT, data), level);
}

/** The most bytes that `compress` returns for `size` bytes of data. */
export function compressBound(size: number): number {
  checkSize(FORMAT, size);
  return 32 + size + Math.floor(size / 6);
}
