import { hasText } from '@x/bitio';
import type { Bytes, BytesLike, IntoResult, LimitOptions } from '@x/contract';
import { pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { type BiosDecoder, decodeBios, decodeBiosInto, type Progress } from './bios-decode';
import { LZ11_MAX_EXPANSION, LZ40, LZ40_MAX_DISTANCE, LZ40_MAX_MATCH, LZ60 } from './constants';
import { type AnyHeader, badType, parseSize } from './header';
import { FLAGS } from './lz-state';
import kernel from './lz40-decode.kernel.ts?compiled';

const FORMAT = 'lz40';
const KERNEL: WindowedDecoder = { format: FORMAT, kernel, window: LZ40_MAX_DISTANCE, overrun: LZ40_MAX_MATCH };

function parseOwnHeader(input: Uint8Array): AnyHeader {
  if (input.length > 0 && input[0] !== LZ40 && input[0] !== LZ60) throw badType(FORMAT, FORMAT, input, 0);
  return { format: FORMAT, ...parseSize(FORMAT, input, 0) };
}

/** The end mark is a match of two zeros, which needs a flag byte of its own after a full group. It may be missing. */
function endMarkSize(input: Uint8Array, position: number, flags: number): number {
  if (flags << 1 === 0) return hasText(input, '\x80\0\0', position) ? 3 : 0;
  return flags < 0 && hasText(input, '\0\0', position) ? 2 : 0;
}

function decodeBody(input: Uint8Array, { headerSize }: AnyHeader, output: Uint8Array): Progress {
  const { consumed, produced, words } = pumpInto(KERNEL, { bytes: input, start: headerSize }, output, output.length);
  return { consumed: consumed + endMarkSize(input, consumed, words[FLAGS >> 2]), produced };
}

export const LZ40_DECODER: BiosDecoder = {
  format: FORMAT,
  maxExpansion: LZ11_MAX_EXPANSION,
  parseOwnHeader,
  decodeBody,
};

/**
 * Decodes LZ40 or LZ60, which differ only in their type byte, into a new buffer. Bytes after the stream are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressLz40(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeBios([LZ40_DECODER], data, options);
}

/**
 * Like `decompressLz40`, but decodes into `output`. `consumed` includes the end mark, if there is one, and leaves out
 * padding.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompressLz40` throws.
 */
export function decompressLz40Into(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeBiosInto([LZ40_DECODER], data, output, options);
}
