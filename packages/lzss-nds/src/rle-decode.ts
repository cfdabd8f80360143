import type { Bytes, BytesLike, IntoResult } from '@x/contract';
import { pumpInto, type WindowedDecoder } from '@x/kernel/window';
import { type BiosDecoder, decodeBios, decodeBiosInto, type Progress } from './bios-decode';
import { MAX_RUN, RUN } from './constants';
import type { AnyHeader } from './header';
import { DECOMPRESS_OPTIONS, type DecompressOptions } from './options';
import kernel from './rle-decode.kernel.ts?compiled';

const RLE_KERNEL: WindowedDecoder = { format: 'nds-rle', kernel, window: 0, overrun: MAX_RUN };

function decodeBody(input: Uint8Array, header: AnyHeader, output: Uint8Array): Progress {
  const stop = pumpInto(RLE_KERNEL, { bytes: input, start: header.headerSize }, output, output.length);
  const { consumed, produced } = stop;
  if (produced >= output.length || consumed === input.length || input[consumed] >= RUN) return stop;
  // The input ends inside a block of literals, but perhaps only after the last one that is needed.
  const literals = input.subarray(consumed + 1, consumed + 1 + output.length - produced);
  output.set(literals, produced);
  return { consumed: input.length, produced: produced + literals.length };
}

export const RLE_DECODER: BiosDecoder = {
  format: 'nds-rle',
  options: DECOMPRESS_OPTIONS,
  // The longest run gives 130 bytes for 2.
  maxExpansion: 65,
  decodeBody,
  headerless: { decoder: RLE_KERNEL, endsWhole: (input, { consumed }) => consumed === input.length },
};

/**
 * Like `decompress`, but decodes only RLE. Any other type is `BAD_MAGIC`. With `header: false`, the data is taken to be
 * RLE.
 * @returns The plain data, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressRle(data: BytesLike, options?: DecompressOptions): Bytes {
  return decodeBios([RLE_DECODER], data, options);
}

/**
 * Like `decompressInto`, but decodes only RLE.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressRleInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decodeBiosInto([RLE_DECODER], data, output, options);
}
