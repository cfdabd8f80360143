import type { Transform } from 'node:stream';
import { givenOptions } from '@x/contract';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { type DecompressStreamOptions, decoderOf } from './stream-decode';
import { type CompressStreamOptions, encoderOf, framingOf } from './stream-encode';
import { type ThreadOptions, threadCount } from './threads/queue';
import { ThreadedTransform } from './threads/transform';

/** A Node stream that compresses, with a `flush` method. It works on this thread unless `threads` is more than 1. */
export function createCompressStream(options?: CompressStreamOptions & ThreadOptions): FlushableTransform {
  const { threads, ...rest } = givenOptions('lz4', options);
  const framing = framingOf(rest as CompressStreamOptions);
  const count = threadCount(threads, 1);
  return count > 1 ? new ThreadedTransform(framing, count) : encoderTransform(encoderOf(framing));
}

/** A Node stream that decompresses. Input that ends early is an error. */
export function createDecompressStream(options?: DecompressStreamOptions): Transform {
  return decoderTransform(decoderOf(options));
}
