// Fire Emblem's wrapper: the type byte 13 and a 24-bit work size, then a whole LZ11 file.
import type { Bytes, BytesLike, IntoResult, LimitOptions } from '@x/contract';
import { pumpInto } from '@x/kernel/window';
import { type BiosDecoder, decodeBios, decodeBiosInto, type Progress } from './bios-decode';
import { HEADER_SIZE, LZ11, LZ11_MAX_EXPANSION, LZ13, UNCOMPRESSED } from './constants';
import { type AnyHeader, badType, parseSize } from './header';
import { LZ11_KERNEL } from './lz-decode';

const FORMAT = 'lz13';

/** The work size is not read, because tools write all sorts of numbers there. */
function parseOwnHeader(input: Uint8Array): AnyHeader {
  const start = input[0] === LZ13 ? HEADER_SIZE : 0;
  if (start < input.length && input[start] !== LZ11 && input[0] !== UNCOMPRESSED) {
    throw badType(FORMAT, start ? 'lz11 inside the wrapper' : FORMAT, input, start);
  }
  return { format: FORMAT, ...parseSize(FORMAT, input, start) };
}

function decodeBody(input: Uint8Array, { headerSize }: AnyHeader, output: Uint8Array): Progress {
  if (input[0] !== UNCOMPRESSED) {
    return pumpInto({ ...LZ11_KERNEL, format: FORMAT }, { bytes: input, start: headerSize }, output, output.length);
  }
  const body = input.subarray(headerSize, headerSize + output.length);
  output.set(body);
  return { consumed: headerSize + body.length, produced: body.length };
}

export const LZ13_DECODER: BiosDecoder = {
  format: FORMAT,
  maxExpansion: LZ11_MAX_EXPANSION,
  parseOwnHeader,
  decodeBody,
};

/**
 * Decodes a `.lz` file of the 3DS Fire Emblem games into a new buffer: LZ11 in a wrapper of type 13, bare LZ11, or
 * uncompressed data of type 00. Bytes after the stream are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressLz13(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeBios([LZ13_DECODER], data, options);
}

/**
 * Like `decompressLz13`, but decodes into `output`. `consumed` includes the wrapper and leaves out padding.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompressLz13` throws.
 */
export function decompressLz13Into(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeBiosInto([LZ13_DECODER], data, output, options);
}
