// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { type CompressStreamOptions, type DecompressStreamOptions, decoderOf, encoderOf } from './stream-cores';

export * from './index';
export type { FlushableTransform };

/**
 * A Node stream that compresses in constant memory. It writes the framing format unless `format` names another container.
 *
 * @returns A `Transform` with a `flush` method.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('log.txt'), createCompressStream(), createWriteStream('log.txt.sz'));
 */
export function createCompressStream(options?: CompressStreamOptions): FlushableTransform {
  return encoderTransform(encoderOf(options));
}

/**
 * A Node stream that decompresses in constant memory. It reads the framing format unless `format` names another container.
 *
 * @returns A `Transform`, which fails with a `CodecError` on bad input.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createDecompressStream(options?: DecompressStreamOptions): Transform {
  return decoderTransform(decoderOf(options));
}
