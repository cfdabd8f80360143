// The package's calls on pako. `native.ts` has the same on `node:zlib`.
import type { Bytes, BytesLike, IntoResult, LimitOptions } from '@x/contract';
import { deflateWhole, startDeflate } from '@x/deflate/pako-deflate';
import { startInflate } from '@x/deflate/pako-inflate';
import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { decompressIntoWith } from './decode-into';
import { compressWith, encoderWith } from './encode';
import type { CompressOptions } from './options';

/**
 * Encodes `data` as one gzip member with no name or timestamp.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` if memory runs out.
 * @example
 * const packed = compress(plain, { level: 'max' });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(deflateWhole, data, options);
}

/**
 * Decodes all the members of a gzip file, and verifies each. Only zeros may follow them.
 *
 * @returns A new buffer with the members' contents joined.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT`, `CHECKSUM` or `UNSUPPORTED` for bad data, and `LIMIT` if
 * the output passes `maxOutputSize`.
 * @example
 * const level = decompress(await readFile('level.dat'));
 */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  return decompressWith(startInflate, data, options);
}

/**
 * Decodes the gzip members at the start of `data` into `output`. Anything may follow them, so this reads gzip that lies
 * inside a larger file.
 *
 * @returns How many bytes were `written` to `output`, and how many of `data` were `consumed`.
 * @throws {CodecError} As `decompress`, and `OUTPUT_TOO_SMALL`.
 * @example
 * const { written, consumed } = decompressInto(file.subarray(offset), output);
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: LimitOptions): IntoResult {
  return decompressIntoWith(startInflate, data, output, options);
}

/**
 * Encodes input of any size as one gzip member, in constant memory.
 *
 * @returns A web stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressStream());
 */
export function createCompressStream(options?: CompressOptions): FlushableStream {
  return encoderStream(encoderWith(startDeflate, options));
}

/**
 * Decodes a gzip file of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A web stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressStream());
 */
export function createDecompressStream(options?: LimitOptions): ByteStream {
  return decoderStream(decoderWith(startInflate, options));
}
