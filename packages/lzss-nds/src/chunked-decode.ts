import { type Bytes, type BytesLike, CodecError, type IntoResult, type LimitOptions } from '@x/contract';
import { pumpInto } from '@x/kernel/window';
import { type BiosDecoder, decodeBios, decodeBiosInto, type Progress } from './bios-decode';
import { CHUNKED, chunksOf, parseChunkedHeader } from './chunked-table';
import { LZ10_MAX_EXPANSION } from './constants';
import type { AnyHeader } from './header';
import { LZ10_KERNEL } from './lz-decode';

function decodeBody(input: Uint8Array, header: AnyHeader, output: Uint8Array): Progress {
  const decoder = { ...LZ10_KERNEL, format: CHUNKED };
  let produced = 0;
  let consumed = header.headerSize;
  for (const { size, headerSize, end } of chunksOf(input, header.size)) {
    const tokens = { bytes: input.subarray(0, end), start: headerSize };
    const stop = pumpInto(decoder, tokens, output.subarray(produced, produced + size), size);
    if (stop.produced < size) {
      throw new CodecError('CORRUPT', CHUNKED, `expected ${size} bytes from a chunk, found ${stop.produced}`, end);
    }
    produced += size;
    consumed = end;
  }
  return { produced, consumed };
}

export const CHUNKED_DECODER: BiosDecoder = {
  format: CHUNKED,
  maxExpansion: LZ10_MAX_EXPANSION,
  parseOwnHeader: parseChunkedHeader,
  decodeBody,
};

/**
 * Decodes LZ10 in chunks (`LZ77`, then `F7`) into a new buffer. Bytes after the last chunk are ignored.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressLz10Chunked(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeBios([CHUNKED_DECODER], data, options);
}

/**
 * Like `decompressLz10Chunked`, but decodes into `output`. `consumed` runs to the end of the last chunk.
 * @returns `{ written, consumed }`: how many bytes were put in `output`, and how many of `data` were read.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompressLz10Chunked` throws.
 */
export function decompressLz10ChunkedInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decodeBiosInto([CHUNKED_DECODER], data, output, options);
}
