import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import { type CompressStreamOptions, type DecompressStreamOptions, decoderOf, encoderOf } from './stream-cores';

/**
 * A web stream that compresses in constant memory. It writes the framing format unless `format` names another container.
 *
 * @returns A `TransformStream` with a `flush` method.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressStream({ format: 'snappy-hadoop' }));
 */
export function createCompressStream(options?: CompressStreamOptions): FlushableStream {
  return encoderStream(encoderOf(options));
}

/**
 * A web stream that decompresses in constant memory. It reads the framing format unless `format` names another container.
 *
 * @returns A `TransformStream`, which fails with a `CodecError` on bad input.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createDecompressStream(options?: DecompressStreamOptions): ByteStream {
  return decoderStream(decoderOf(options));
}
