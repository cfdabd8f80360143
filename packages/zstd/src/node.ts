// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { decoderWith } from './decode';
import { encoderWith } from './encode';
import { DECODERS, ENCODER } from './lazy-libraries';
import type { CompressOptions, DecompressOptions } from './options';

export * from './index-node';
export type { FlushableTransform };

/**
 * Encodes input of any size in constant memory, as one frame for every 16 MiB. For a program that reads only one
 * frame, as games do, use `compress`.
 *
 * @returns A Node stream. Its `flush` ends a frame, which makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('dump'), createCompressStream(), createWriteStream('dump.zst'));
 */
export function createCompressStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(encoderWith(ENCODER, options));
}

/**
 * Decodes a Zstandard file of any size, holding one window of it in memory. With a dictionary, or a window over 128 MiB,
 * it holds one frame. It has no output limit unless one is given.
 *
 * @returns A Node stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('dump.zst'), createDecompressStream(), createWriteStream('dump'));
 */
export function createDecompressStream(options?: DecompressOptions): Transform {
  return decoderTransform(decoderWith(DECODERS, options));
}
