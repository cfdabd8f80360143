import { Pieces, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkSize, readOptions } from '@x/contract';
import { type Grammar, LEVEL_PLANS, OUTPUT, parse } from '@x/lz77';
import {
  FORMAT,
  LONG_MAX_LENGTH,
  LONG_MIN_LENGTH,
  MAX_LENGTH,
  MAX_WRITTEN_DISTANCE,
  PREFIX_SIZE,
  SHORT_MAX_DISTANCE,
  SHORT_MAX_LENGTH,
} from './constants';
import kernel from './encode.kernel.ts?compiled';
import { type CompressOptions, ENCODE_OPTIONS, modeOf } from './options';

const GRAMMAR: Grammar = {
  minLength: LONG_MIN_LENGTH,
  minDistance: 1,
  maxDistance: MAX_WRITTEN_DISTANCE,
  prices: [
    { maxLength: LONG_MAX_LENGTH, bits: 18 },
    { maxLength: MAX_LENGTH, bits: 26 },
  ],
  near: { maxLength: SHORT_MAX_LENGTH, maxDistance: SHORT_MAX_DISTANCE, bits: 12 },
};

/**
 * Returns the most bytes that `size` plain bytes can take: 9 bits for each, and 18 for the end mark. `sizePrefix` adds
 * 4 bytes.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressBound(size: number): number {
  checkSize(FORMAT, size);
  return Math.ceil((9 * size + 18) / 8);
}

function prefixFor(size: number): Uint8Array {
  if (size >= 2 ** 32) throw new CodecError('LIMIT', FORMAT, `the size prefix cannot state ${size} bytes`);
  const prefix = new Uint8Array(PREFIX_SIZE);
  viewOf(prefix).setUint32(0, size, true);
  return prefix;
}

/**
 * Encodes `data` as a PRS stream with an end mark, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the level takes.
 * @example
 * const file = compress(model, { level: 'max' });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { level = 'default', byteOrder, sizePrefix } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  const output = new Pieces();
  if (sizePrefix) output.add(prefixFor(input.length));
  parse<typeof import('./encode.kernel')>(
    { format: FORMAT, kernel, grammar: GRAMMAR, plan: LEVEL_PLANS[level], input },
    ({ run, bytes }, start, end, isLast) =>
      output.add(bytes.subarray(OUTPUT, run.write(start, end, OUTPUT, modeOf(byteOrder), isLast))),
  );
  return output.join(FORMAT);
}
