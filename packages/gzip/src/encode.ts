import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, levelNumber, readOptions } from '@x/contract';
import { gzip } from 'pako';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

/** Encodes `data` as one gzip member with no name or timestamp, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  const level = levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS);
  const input = toBytes(FORMAT, data);
  try {
    return gzip(input, { level });
  } catch {
    throw new CodecError('LIMIT', FORMAT, `cannot allocate the output for ${input.length} bytes`);
  }
}
