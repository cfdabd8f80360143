import { toBytes } from '@x/bitio';
import { type Encoder, encoderCore } from '@x/coder/streams';
import { type Bytes, type BytesLike, levelNumber, readOptions } from '@x/contract';
import type { PushDecoder } from '@x/streams/push';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

function levelOf(options?: CompressOptions): number {
  return levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS);
}

export function compressWith(
  encode: (input: Uint8Array, level: number) => Bytes,
  data: BytesLike,
  options?: CompressOptions,
): Bytes {
  const level = levelOf(options);
  return encode(toBytes(FORMAT, data), level);
}

/** It has the shape of a decoder's core, with no `flush`, because the encoder for browsers cannot flush. */
export function encoderWith(start: (level: number) => Encoder, options?: CompressOptions): PushDecoder {
  const level = levelOf(options);
  return encoderCore(FORMAT, () => start(level));
}
