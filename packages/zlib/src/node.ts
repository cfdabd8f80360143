// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import { startDeflate, startInflate } from '@x/deflate/node';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { decoderWith } from './decode';
import { encoderWith } from './encode';
import type { CompressOptions, DecompressOptions } from './options';

export * from './index-node';
export type { FlushableTransform };

/**
 * Encodes input of any size as a zlib stream, in constant memory.
 *
 * @returns A Node stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('save'), createCompressStream(), createWriteStream('save.zlib'));
 */
export function createCompressStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(encoderWith(startDeflate, 'zlib', options));
}

/**
 * Decodes a zlib stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A Node stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('save.zlib'), createDecompressStream(), createWriteStream('save'));
 */
export function createDecompressStream(options?: DecompressOptions): Transform {
  return decoderTransform(decoderWith(startInflate, 'zlib', options));
}

/**
 * Encodes input of any size as a bare deflate stream, in constant memory.
 *
 * @returns A Node stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('save'), createCompressRawStream(), createWriteStream('save.deflate'));
 */
export function createCompressRawStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(encoderWith(startDeflate, 'deflate', options));
}

/**
 * Decodes a bare deflate stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A Node stream, which fails with the errors of `decompressRaw`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('save.deflate'), createDecompressRawStream(), createWriteStream('save'));
 */
export function createDecompressRawStream(options?: DecompressOptions): Transform {
  return decoderTransform(decoderWith(startInflate, 'deflate', options));
}
