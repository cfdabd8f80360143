import { toBytes } from '@x/bitio';
import { type BytesLike, type Level, type LimitOptions, MAX_OUTPUT_SIZE } from '@x/contract';
import { LEVEL } from '@x/deflate/levels';

/** The two formats: a deflate stream in zlib's wrapper, and a bare one. */
export type Format = 'zlib' | 'deflate';

export interface CompressOptions {
  /** zlib's 0 (stored) to 9. `"fast"` is 1, `"default"` 6 and `"max"` 9. */
  level?: Level | number;
  /** Bytes that the data may refer back to, of which the last 32 KiB count. The decoder needs the same ones. */
  dictionary?: BytesLike;
}

export interface DecompressOptions extends LimitOptions {
  /** The dictionary that the data was written with. It does no harm if the data uses none. */
  dictionary?: BytesLike;
}

export const DICTIONARY = { type: 'bytes', help: 'bytes that the data may refer back to' } as const;
export const ENCODE_OPTIONS = { level: LEVEL, dictionary: DICTIONARY } as const;
export const DECODE_OPTIONS = { maxOutputSize: MAX_OUTPUT_SIZE, dictionary: DICTIONARY } as const;

/** An empty dictionary is the same as none. */
export function dictionaryOf(format: Format, dictionary: BytesLike | undefined): Uint8Array | undefined {
  const bytes = dictionary && toBytes(format, dictionary, 'dictionary');
  return bytes?.length ? bytes : undefined;
}
