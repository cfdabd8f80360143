import type { Bytes, BytesLike, IntoResult } from '@x/contract';
import { decodeBios, decodeBiosInto } from './bios-decode';
import { DIFF_DECODER } from './diff-decode';
import { HUFFMAN_DECODER } from './huffman-decode';
import { LZ10_DECODER, LZ11_DECODER } from './lz-decode';
import type { DecompressOptions } from './options';
import { RLE_DECODER } from './rle-decode';

export const DECODERS = [LZ10_DECODER, LZ11_DECODER, RLE_DECODER, HUFFMAN_DECODER, DIFF_DECODER];

/**
 * Decodes LZ10, LZ11, RLE, Huffman or a difference filter, as the header says, into a new buffer.
 * Bytes after the stream are ignored. With `header: false` the data is LZ10.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 * @example
 * const tiles = decompress(rom.subarray(0x1a2b00));
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  return decodeBios(DECODERS, data, options);
}

/**
 * As `decompress`, but into `output`, which may hold part of the data after an error.
 * @returns The bytes written, and the bytes that the stream takes up without its padding.
 * @throws {CodecError} `OUTPUT_TOO_SMALL` if `output` cannot hold the data, and what `decompress` throws.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decodeBiosInto(DECODERS, data, output, options);
}
