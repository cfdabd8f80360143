import type { StreamLimitOptions } from '@x/framing/reading';
import { blockDecoder } from '@x/framing/sized-blocks';
import { pushEncoder } from '@x/streams/push';
import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import type { CompressOptions } from './encode';
import { readLzop } from './lzop-decode';
import { lzopWriter } from './lzop-encode';
import { LZOP } from './lzop-header';

/** A stream has no `maxOutputSize` unless one is given. */
export type DecompressStreamOptions = StreamLimitOptions;

/**
 * A web stream that writes a `.lzo` file (`lzop`), in constant memory.
 *
 * @returns A `TransformStream` with a `flush` method.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createCompressStream(options?: CompressOptions): FlushableStream {
  return encoderStream(pushEncoder(LZOP, lzopWriter(options)));
}

/**
 * A web stream that reads a `.lzo` file (`lzop`), in constant memory.
 *
 * @returns A `TransformStream`, which fails with a `CodecError` on bad input.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressStream());
 */
export function createDecompressStream(options?: DecompressStreamOptions): ByteStream {
  return decoderStream(blockDecoder(LZOP, readLzop, options));
}
