// The package's calls on WebAssembly. `native.ts` has the same on `node:zlib`.
import type { Bytes, BytesLike, LimitOptions } from '@x/contract';
import { withLibrary } from '@x/kernel/library';
import { type ByteStream, decoderStream } from '@x/streams/web';
import { decoderWith, decompressWith } from './decode';
import { compressWith, encoderWith } from './encode';
import type { CompressOptions } from './options';
import { DECODER, DECODER_LIBRARY, wasmDecoder } from './wasm-decoder';
import { encodeWhole } from './wasm-encoder';
import { startDecoder, startEncoder } from './wasm-engines';

/**
 * Encodes `data` as a Brotli stream with a 4 MiB window.
 *
 * @returns A new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, `LIMIT` if memory runs out, and `UNSUPPORTED` outside Node
 * where WebAssembly is forbidden.
 * @example
 * const packed = compress(plain, { level: 'max' });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return compressWith(encodeWhole, data, options);
}

/**
 * Decodes a Brotli stream. Nothing may follow it.
 *
 * @returns A new buffer.
 * @throws {CodecError} `TRUNCATED` or `CORRUPT` for bad data, `LIMIT` if the output passes `maxOutputSize`, and
 * `UNSUPPORTED` for a window over 16 MiB, or outside Node where WebAssembly is forbidden.
 * @example
 * const plain = decompress(await readFile('build.data.br'));
 */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  return withLibrary(DECODER, DECODER_LIBRARY, (run) =>
    decompressWith(() => wasmDecoder((work) => work(run)), data, options),
  );
}

/**
 * Encodes input of any size as a Brotli stream, in constant memory.
 *
 * @returns A web stream.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const packed = file.stream().pipeThrough(createCompressStream());
 */
export function createCompressStream(options?: CompressOptions): ByteStream {
  return decoderStream(encoderWith(startEncoder, options));
}

/**
 * Decodes a Brotli stream of any size, in constant memory. It has no output limit unless one is given.
 *
 * @returns A web stream, which fails with the errors of `decompress`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const plain = file.stream().pipeThrough(createDecompressStream());
 */
export function createDecompressStream(options?: LimitOptions): ByteStream {
  return decoderStream(decoderWith(startDecoder, options));
}
