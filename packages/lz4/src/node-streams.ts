import type { Transform } from 'node:stream';
import { givenOptions } from '@x/contract';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { type DecompressStreamOptions, decoderOf } from './stream-decode';
import { type CompressStreamOptions, encoderOf, framingOf } from './stream-encode';
import { type ThreadOptions, threadCount } from './threads/options';
import { ThreadedTransform } from './threads/transform';

/**
 * Compresses data of any size. The work is done on this thread unless you give `threads`.
 * @returns A Node stream. Its `flush` method makes all input so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('save.dat'), createCompressStream(), createWriteStream('save.lz4'));
 */
export function createCompressStream(options?: CompressStreamOptions & ThreadOptions): FlushableTransform {
  const { threads, ...rest } = givenOptions('lz4', options);
  const framing = framingOf(rest as CompressStreamOptions);
  const count = threadCount(threads, 1);
  return count > 1 ? new ThreadedTransform(framing, count) : encoderTransform(encoderOf(framing));
}

/**
 * Decompresses data of any size.
 * @returns A Node stream. It fails with a `CodecError` if the input is damaged or ends early.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createDecompressStream(options?: DecompressStreamOptions): Transform {
  return decoderTransform(decoderOf(options));
}
