// The package's calls on pako. `native.ts` has the same on `node:zlib`.
import type { Bytes, BytesLike, IntoResult } from '@x/contract';
import { deflateWhole, startDeflate } from '@x/deflate/pako-deflate';
import { startInflate } from '@x/deflate/pako-inflate';
import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import { decoderWith, decompressIntoWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import type { CompressOptions, DecompressOptions } from './options';

/**
 * Encodes `data` as a zlib stream.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` if memory runs out.
 * @example
 * const packed = compress(plain, { level: 'max' });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(deflateWhole, 'zlib', data, options);
}

/**
 * Decodes a zlib stream. Nothing may follow it; `decompressInto` reads one that lies inside other data.
 *
 * @returns A new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `CHECKSUM` for bad data, `DICTIONARY_REQUIRED` if the
 * stream names a dictionary that was not given, and `LIMIT` if the output passes `maxOutputSize`.
 * @example
 * const plain = decompress(packed);
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  return decompressWith(startInflate, 'zlib', data, options);
}

/**
 * Decodes a zlib stream at the start of `data` into `output`. Anything may follow the stream.
 *
 * @returns How many bytes were `written` to `output`, and how many of `data` were `consumed`.
 * @throws {CodecError} As `decompress`, and `OUTPUT_TOO_SMALL`.
 * @example
 * const { written, consumed } = decompressInto(file.subarray(offset), output);
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decompressIntoWith(startInflate, 'zlib', data, output, options);
}

/**
 * Encodes input of any size as a zlib stream, in constant memory.
 *
 * @returns A web stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressStream());
 */
export function createCompressStream(options?: CompressOptions): FlushableStream {
  return encoderStream(encoderWith(startDeflate, 'zlib', options));
}

/**
 * Decodes a zlib stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A web stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressStream());
 */
export function createDecompressStream(options?: DecompressOptions): ByteStream {
  return decoderStream(decoderWith(startInflate, 'zlib', options));
}

/**
 * Encodes `data` as a bare deflate stream, with no header or checksum.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` if memory runs out.
 * @example
 * const packed = compressRaw(plain, { level: 'max' });
 */
export function compressRaw(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(deflateWhole, 'deflate', data, options);
}

/**
 * Decodes a bare deflate stream. Nothing may follow it; `decompressRawInto` reads one that lies inside other data.
 *
 * @returns A new buffer.
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` if the output passes `maxOutputSize`.
 * @example
 * const plain = decompressRaw(packed);
 */
export function decompressRaw(data: BytesLike, options?: DecompressOptions): Bytes {
  return decompressWith(startInflate, 'deflate', data, options);
}

/**
 * Decodes a bare deflate stream at the start of `data` into `output`. Anything may follow the stream.
 *
 * @returns How many bytes were `written` to `output`, and how many of `data` were `consumed`.
 * @throws {CodecError} As `decompressRaw`, and `OUTPUT_TOO_SMALL`.
 * @example
 * const { written, consumed } = decompressRawInto(file.subarray(offset), output);
 */
export function decompressRawInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  return decompressIntoWith(startInflate, 'deflate', data, output, options);
}

/**
 * Encodes input of any size as a bare deflate stream, in constant memory.
 *
 * @returns A web stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressRawStream());
 */
export function createCompressRawStream(options?: CompressOptions): FlushableStream {
  return encoderStream(encoderWith(startDeflate, 'deflate', options));
}

/**
 * Decodes a bare deflate stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A web stream, which fails with the errors of `decompressRaw`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressRawStream());
 */
export function createDecompressRawStream(options?: DecompressOptions): ByteStream {
  return decoderStream(decoderWith(startInflate, 'deflate', options));
}
