import type { Bytes, BytesLike, IntoResult } from '@x/contract';
import { pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { HEADER_SIZE, MAX_DISTANCE, MAX_EXPANSION, MAX_MATCH } from './constants';
import { type DecompressOptions, YAZ0_DECODE_OPTIONS } from './decode-options';
import { type Decoder, decode, decodeInto } from './decoding';
import { YAZ0_MAGICS } from './header';
import kernel from './yaz0-decode.kernel.ts?compiled';

export const WINDOWED: WindowedDecoder = { format: 'yaz0', kernel, window: MAX_DISTANCE, overrun: MAX_MATCH };

export const YAZ0: Decoder = {
  format: 'yaz0',
  magics: YAZ0_MAGICS,
  maxExpansion: MAX_EXPANSION,
  specs: YAZ0_DECODE_OPTIONS,
  run: (bytes, output, size) => pumpInto(WINDOWED, { bytes, start: HEADER_SIZE }, output, size),
};

/**
 * Decodes a Yaz0 or Yaz1 file into a new buffer. Bytes after the stream are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 * @example
 * const archive = decompress(await readFile('course.szs'));
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  return decode(YAZ0, data, options);
}

/**
 * Decodes the Yaz0 stream at the start of `data` into `output`. After an error, `output` may hold part of it.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decodeInto(YAZ0, data, output, options);
}
