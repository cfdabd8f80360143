// The package's calls for bundles. `node-lazy.ts` has the same for Node.
import type { Bytes, BytesLike } from '@x/contract';
import { type ByteStream, decoderStream, encoderStream, type FlushableStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import { DECODERS, ENCODER } from './inlined-libraries';
import type { CompressOptions, DecompressOptions } from './options';

/**
 * Encodes `data` as a Zstandard frame that states its size. Each 512 MiB gets a frame of its own.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option or a damaged dictionary, `LIMIT` if memory runs out, and
 * `UNSUPPORTED` where WebAssembly is forbidden.
 * @example
 * const packed = compress(plain, { level: 16, dictionary });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(ENCODER, data, options);
}

/**
 * Decodes all the frames of a Zstandard file, and verifies their checksums.
 *
 * @returns A new buffer with the frames' contents joined.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT`, `CHECKSUM` or `UNSUPPORTED` for bad data,
 * `DICTIONARY_REQUIRED` if a frame names a dictionary that was not given, and `LIMIT` if the output passes
 * `maxOutputSize`.
 * @example
 * const plain = decompress(packed, { dictionary: [forPacks, forMaps, forTheRest] });
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  return decompressWith(DECODERS, data, options);
}

/**
 * Encodes input of any size in constant memory, as one frame for every 16 MiB. For a program that reads only one
 * frame, as games do, use `compress`.
 *
 * @returns A web stream. Its `flush` ends a frame, which makes all that was written so far decodable.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressStream());
 */
export function createCompressStream(options?: CompressOptions): FlushableStream {
  return encoderStream(encoderWith(ENCODER, options));
}

/**
 * Decodes a Zstandard file of any size, holding one window of it in memory. With a dictionary, or a window over 128 MiB,
 * it holds one frame. It has no output limit unless one is given.
 *
 * @returns A web stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressStream());
 */
export function createDecompressStream(options?: DecompressOptions): ByteStream {
  return decoderStream(decoderWith(DECODERS, options));
}
