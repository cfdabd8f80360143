// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import type { LimitOptions } from '@x/contract';
import { startDeflate, startInflate } from '@x/deflate/node';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { decoderWith } from './decode';
import { encoderWith } from './encode';
import type { CompressOptions } from './options';

export * from './index-node';
export type { FlushableTransform };

/**
 * Encodes input of any size as one gzip member, in constant memory.
 *
 * @returns A Node stream. Its `flush` makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('map'), createCompressStream(), createWriteStream('map.gz'));
 */
export function createCompressStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(encoderWith(startDeflate, options));
}

/**
 * Decodes a gzip file of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A Node stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('map.gz'), createDecompressStream(), createWriteStream('map'));
 */
export function createDecompressStream(options?: LimitOptions): Transform {
  return decoderTransform(decoderWith(startInflate, options));
}
