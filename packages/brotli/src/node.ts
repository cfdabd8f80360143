// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import type { LimitOptions } from '@x/contract';
import { decoderTransform } from '@x/streams/node';
import { decoderWith } from './decode';
import { encoderWith } from './encode';
import { startDecoder, startEncoder } from './node-engines';
import type { CompressOptions } from './options';

export * from './index-node';

/**
 * Encodes input of any size as a Brotli stream, in constant memory.
 *
 * @returns A Node stream.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('map'), createCompressStream(), createWriteStream('map.br'));
 */
export function createCompressStream(options?: CompressOptions): Transform {
  return decoderTransform(encoderWith(startEncoder, options));
}

/**
 * Decodes a Brotli stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A Node stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('map.br'), createDecompressStream(), createWriteStream('map'));
 */
export function createDecompressStream(options?: LimitOptions): Transform {
  return decoderTransform(decoderWith(startDecoder, options));
}
