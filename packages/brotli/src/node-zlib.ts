// `compress` and `decompress` for Node, with the contracts of `encode.ts` and `decode.ts`.

import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, levelNumber, readOptions } from '@x/contract';
import { type ZlibDecoder, zlib, zlibDecode, zlibEncode } from '@x/node-zlib';
import { brotliFault, checkEnd, checkWindow, cutShort } from './checks';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

/** Encodes `data` as a Brotli stream with a 4 MiB window, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const level = levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS);
  const input = toBytes(FORMAT, data);
  const params = { [zlib().constants.BROTLI_PARAM_QUALITY]: level };
  return zlibEncode(FORMAT, input, () => zlib().brotliCompressSync(input, { params }));
}

/** Decodes a Brotli stream into a new buffer. Bytes after the stream are `CORRUPT`. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  checkWindow(input);
  const decoder: ZlibDecoder = {
    format: FORMAT,
    decode: zlib().brotliDecompressSync,
    createStream: zlib().createBrotliDecompress,
    finish: zlib().constants.BROTLI_OPERATION_FINISH,
    explain: ({ code, errno = 0 }) => (code === 'Z_BUF_ERROR' ? cutShort(input) : brotliFault(errno)),
  };
  const { output, consumed } = zlibDecode(decoder, input, maxOutputSize, 0);
  checkEnd(input, consumed);
  return output;
}
