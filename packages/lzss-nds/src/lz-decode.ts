import type { Bytes, BytesLike, IntoResult, LimitOptions } from '@x/contract';
import { pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { type BiosDecoder, decodeBios, decodeBiosInto } from './bios-decode';
import {
  LZ10,
  LZ10_MAX_EXPANSION,
  LZ10_MAX_MATCH,
  LZ11,
  LZ11_MAX_EXPANSION,
  LZ11_MAX_MATCH,
  MAX_DISTANCE,
} from './constants';
import kernel from './lz-decode.kernel.ts?compiled';
import { FLAGS, GROUP_END } from './lz-state';
import { DECOMPRESS_OPTIONS, type DecompressOptions } from './options';

export const LZ10_KERNEL: WindowedDecoder = {
  format: 'lz10',
  kernel,
  window: MAX_DISTANCE,
  overrun: LZ10_MAX_MATCH,
  mode: LZ10,
};

export const LZ11_KERNEL: WindowedDecoder = {
  format: 'lz11',
  kernel,
  window: MAX_DISTANCE,
  overrun: LZ11_MAX_MATCH,
  mode: LZ11,
};

export const LZ10_DECODER: BiosDecoder = {
  format: 'lz10',
  options: DECOMPRESS_OPTIONS,
  maxExpansion: LZ10_MAX_EXPANSION,
  decodeBody: (bytes, header, output) =>
    pumpInto(LZ10_KERNEL, { bytes, start: header.headerSize }, output, output.length),
  headerless: {
    decoder: LZ10_KERNEL,
    endsWhole: (input, { consumed, words }) => consumed === input.length && !(words[FLAGS >> 2] & GROUP_END),
  },
};

export const LZ11_DECODER: BiosDecoder = {
  format: 'lz11',
  maxExpansion: LZ11_MAX_EXPANSION,
  decodeBody: (bytes, header, output) =>
    pumpInto(LZ11_KERNEL, { bytes, start: header.headerSize }, output, output.length),
};

/**
 * Like `decompress`, but decodes only LZ10. Any other type is `BAD_MAGIC`.
 * @returns The plain data, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressLz10(data: BytesLike, options?: DecompressOptions): Bytes {
  return decodeBios([LZ10_DECODER], data, options);
}

/**
 * Like `decompress`, but decodes only LZ11. Any other type is `BAD_MAGIC`.
 * @returns The plain data, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressLz11(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeBios([LZ11_DECODER], data, options);
}

/**
 * Like `decompressInto`, but decodes only LZ10.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressLz10Into(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decodeBiosInto([LZ10_DECODER], data, output, options);
}

/**
 * Like `decompressInto`, but decodes only LZ11.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressLz11Into(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeBiosInto([LZ11_DECODER], data, output, options);
}
