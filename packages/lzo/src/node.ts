// Everything of the main entry point, with Node streams in place of web streams.
import type { Transform } from 'node:stream';
import { blockDecoder } from '@x/framing/sized-blocks';
import { decoderTransform, encoderTransform, type FlushableTransform } from '@x/streams/node';
import { pushEncoder } from '@x/streams/push';
import type { CompressOptions } from './encode';
import { readLzop } from './lzop-decode';
import { lzopWriter } from './lzop-encode';
import { LZOP } from './lzop-header';
import type { DecompressStreamOptions } from './streams';

export * from './index';
export type { FlushableTransform };

/**
 * A Node stream that writes a `.lzo` file (`lzop`), in constant memory.
 *
 * @returns A `Transform` with a `flush` method.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * await pipeline(createReadStream('log.txt'), createCompressStream(), createWriteStream('log.txt.lzo'));
 */
export function createCompressStream(options?: CompressOptions): FlushableTransform {
  return encoderTransform(pushEncoder(LZOP, lzopWriter(options)));
}

/**
 * A Node stream that reads a `.lzo` file (`lzop`), in constant memory.
 *
 * @returns A `Transform`, which fails with a `CodecError` on bad input.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createDecompressStream(options?: DecompressStreamOptions): Transform {
  return decoderTransform(blockDecoder(LZOP, readLzop, options));
}
