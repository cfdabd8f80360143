// `compress` and `decompress` for Node, with the contracts of `encode.ts` and `decode.ts`.

import { toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, levelNumber, readOptions } from '@x/contract';
import { type ZlibDecoder, zlib, zlibDecode, zlibEncode } from '@x/node-zlib';
import { checkMagic, checkPadding, cutShort, zlibFault } from './checks';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

const SYSTEM_OFFSET = 9;
const UNIX = 3;
const MAX_EXPANSION = 1032;

/** Encodes `data` as one gzip member with no name or timestamp, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const level = levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS);
  const input = toBytes(FORMAT, data);
  const output = zlibEncode(FORMAT, input, () => zlib().gzipSync(input, { level }));
  // zlib names the system that it runs on, and the same data should give the same file everywhere.
  output[SYSTEM_OFFSET] = UNIX;
  return output;
}

/** Decodes all the members of a gzip file into one new buffer, and verifies each. Only zeros may follow them. */
export function decompress(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  checkMagic(input);
  const decoder: ZlibDecoder = {
    format: FORMAT,
    decode: zlib().gunzipSync,
    createStream: zlib().createGunzip,
    finish: zlib().constants.Z_FINISH,
    explain: ({ code, message }) => (code === 'Z_BUF_ERROR' ? cutShort(input) : zlibFault(message)),
  };
  // The last four bytes are usually the size of the whole.
  const trailer = input.length < 4 ? 0 : viewOf(input).getUint32(input.length - 4, true);
  const { output, consumed } = zlibDecode(
    decoder,
    input,
    maxOutputSize,
    Math.min(trailer, input.length * MAX_EXPANSION),
  );
  checkPadding(input, consumed);
  return output;
}
