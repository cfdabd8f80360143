import { viewOf } from '@x/bitio';
import { isFill } from '@x/bitio/padding';
import { type Bytes, type BytesLike, CodecError, type IntoResult, withRemedy } from '@x/contract';
import { pump, pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { HEADER_SIZE, MAX_DISTANCE, MAX_EXPANSION, MAX_MATCH } from './constants';
import { type DecompressOptions, YAZ0_DECODE_OPTIONS } from './decode-options';
import { type Decoder, decode, decodeInto } from './decoding';
import { YAZ0_MAGICS } from './header';
import kernel from './yaz0-decode.kernel.ts?compiled';

const WINDOWED: WindowedDecoder = { format: 'yaz0', kernel, window: MAX_DISTANCE, overrun: MAX_MATCH };

/** A stream that ends in this many bytes of the fill after it has merely been decoding that fill. */
const FILL_READ_AS_DATA = 16;
/** `decompress` tries no larger little-endian size, so that a stream with a whole ROM after it stays quick to decode. */
const MAX_TRIED_SIZE = 0x4000000;

/** Whether the stream gives just `size` bytes, and only padding follows it. */
export function fillsFile(file: Uint8Array, size: number): boolean {
  try {
    const { produced, consumed } = pump(WINDOWED, { bytes: file, start: HEADER_SIZE }, size, () => {});
    // The first byte after the stream may be a spare flag byte.
    const rest = file.subarray(consumed + 1);
    return produced === size && isFill(rest) && !(rest.length && isFill(file.subarray(consumed - FILL_READ_AS_DATA)));
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

/** A little-endian size of 65536 reads as 256, and the start of the stream then decodes with no error. */
function refuseLittleEndian(file: Uint8Array, size: number, consumed: number): void {
  const little = viewOf(file).getUint32(4, true);
  if (little > size && little <= MAX_TRIED_SIZE && !isFill(file.subarray(consumed + 1)) && fillsFile(file, little)) {
    throw withRemedy(new CodecError('CORRUPT', 'yaz0', 'the size in the header is little-endian', 4), {
      option: 'byteOrder',
      advice: 'set byteOrder to "little"',
    });
  }
}

export const YAZ0: Decoder = {
  format: 'yaz0',
  magics: YAZ0_MAGICS,
  maxExpansion: MAX_EXPANSION,
  specs: YAZ0_DECODE_OPTIONS,
  checkByteOrder: refuseLittleEndian,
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
