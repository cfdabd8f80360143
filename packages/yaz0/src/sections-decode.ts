// Yay0 and MIO0: the tokens of Yaz0, sorted into three sections.

import { viewOf } from '@x/bitio';
import type { Bytes, BytesLike, IntoResult, LimitOptions } from '@x/contract';
import { acquire } from '@x/kernel/host';
import { BAD_DISTANCE, FULL, OUTPUT_REGISTER } from '@x/kernel/layout';
import { apartFrom, badDistance } from '@x/kernel/window';
import { HEADER_SIZE, MAX_DISTANCE, MAX_EXPANSION, MIO0_BIAS, MIO0_MAX_EXPANSION, YAY0_BIAS } from './constants';
import { type Decoder, decode, decodeInto, type Progress } from './decoding';
import kernel from './sections-decode.kernel.ts?compiled';
import { BYTES_WINDOW, FLAGS_WINDOW, LINKS_WINDOW, OUTPUT_WINDOW, STEP, USED } from './sections-layout';

type Exports = typeof import('./sections-decode.kernel');

function decodeSections(format: string, bias: number, data: Uint8Array, output: Uint8Array, size: number): Progress {
  const input = apartFrom(output, data);
  const { run, bytes, words } = acquire<Exports>(format, kernel, OUTPUT_WINDOW + 2 * STEP);
  const load = (window: number, from: number, count: number): number => {
    const piece = input.subarray(from, from + count);
    bytes.set(piece, window);
    return piece.length;
  };
  let tokens = 0;
  let link = viewOf(input).getUint32(8);
  let byte = viewOf(input).getUint32(12);
  let produced = 0;
  let consumed = HEADER_SIZE;
  for (let status = FULL; status === FULL && produced < size; ) {
    const step = Math.min(STEP, size - produced);
    const firstBit = tokens % 8;
    status = run.decode(
      firstBit,
      8 * load(FLAGS_WINDOW, HEADER_SIZE + (tokens - firstBit) / 8, (step >> 3) + 2),
      load(LINKS_WINDOW, link, step + 2),
      load(BYTES_WINDOW, byte, step),
      step,
      OUTPUT_WINDOW - Math.min(produced, MAX_DISTANCE),
      bias,
    );
    const [bits, linksUsed, bytesUsed] = words.subarray(USED >> 2);
    const end = words[OUTPUT_REGISTER >> 2];
    tokens += bits - firstBit;
    link += linksUsed;
    byte += bytesUsed;
    consumed = Math.max(consumed, HEADER_SIZE + Math.ceil(tokens / 8), linksUsed && link, bytesUsed && byte);
    output.set(bytes.subarray(OUTPUT_WINDOW, Math.min(end, OUTPUT_WINDOW + size - produced)), produced);
    produced += end - OUTPUT_WINDOW;
    if (status === BAD_DISTANCE) throw badDistance(format, produced, link);
    bytes.copyWithin(OUTPUT_WINDOW - MAX_DISTANCE, end - MAX_DISTANCE, end);
  }
  return { produced, consumed };
}

export const YAY0: Decoder = {
  format: 'yay0',
  magics: ['Yay0'],
  maxExpansion: MAX_EXPANSION,
  run: (input, output, size) => decodeSections('yay0', YAY0_BIAS, input, output, size),
};

export const MIO0: Decoder = {
  format: 'mio0',
  magics: ['MIO0'],
  maxExpansion: MIO0_MAX_EXPANSION,
  run: (input, output, size) => decodeSections('mio0', MIO0_BIAS, input, output, size),
};

/**
 * Decodes a Yay0 file into a new buffer. Gaps between its sections, and bytes after them, are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressYay0(data: BytesLike, options?: LimitOptions): Bytes {
  return decode(YAY0, data, options);
}

/**
 * Decodes the Yay0 stream at the start of `data` into `output`. `consumed` runs to the last byte of any section.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressYay0Into(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeInto(YAY0, data, output, options);
}

/**
 * Decodes a MIO0 file into a new buffer. Gaps between its sections, and bytes after them, are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressMio0(data: BytesLike, options?: LimitOptions): Bytes {
  return decode(MIO0, data, options);
}

/**
 * Decodes the MIO0 stream at the start of `data` into `output`. `consumed` runs to the last byte of any section.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressMio0Into(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeInto(MIO0, data, output, options);
}
