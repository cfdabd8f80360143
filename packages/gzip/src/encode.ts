import { toBytes } from '@x/bitio';
import { encoderCore } from '@x/coder/streams';
import { type Bytes, type BytesLike, levelNumber, readOptions } from '@x/contract';
import type { DeflateSettings, DeflateWhole, StartDeflate } from '@x/deflate/engine';
import { LEVELS } from '@x/deflate/levels';
import type { PushEncoder } from '@x/streams/push';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT } from './options';

function settingsOf(options?: CompressOptions): DeflateSettings {
  return { wrapper: FORMAT, level: levelNumber(readOptions(FORMAT, options, ENCODE_OPTIONS).level, LEVELS) };
}

export function compressWith(deflate: DeflateWhole, data: BytesLike, options?: CompressOptions): Bytes {
  const settings = settingsOf(options);
  return deflate(toBytes(FORMAT, data), settings);
}

export function encoderWith(start: StartDeflate, options?: CompressOptions): PushEncoder {
  const settings = settingsOf(options);
  return encoderCore(FORMAT, () => start(settings));
}
