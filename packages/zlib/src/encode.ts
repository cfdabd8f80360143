import { toBytes } from '@x/bitio';
import { encoderCore } from '@x/coder/streams';
import { type Bytes, type BytesLike, levelNumber, readOptions } from '@x/contract';
import type { DeflateSettings, DeflateWhole, StartDeflate } from '@x/deflate/engine';
import { LEVELS } from '@x/deflate/levels';
import type { PushEncoder } from '@x/streams/push';
import { type CompressOptions, dictionaryOf, ENCODE_OPTIONS, type Format } from './options';

function settingsOf(format: Format, options?: CompressOptions): DeflateSettings {
  const { level, dictionary } = readOptions(format, options, ENCODE_OPTIONS);
  return { wrapper: format, level: levelNumber(level, LEVELS), dictionary: dictionaryOf(format, dictionary) };
}

export function compressWith(deflate: DeflateWhole, format: Format, data: BytesLike, options?: CompressOptions): Bytes {
  const settings = settingsOf(format, options);
  return deflate(toBytes(format, data), settings);
}

export function encoderWith(start: StartDeflate, format: Format, options?: CompressOptions): PushEncoder {
  const settings = settingsOf(format, options);
  // The stream reads its dictionary later, when the caller may have reused those bytes.
  const dictionary = settings.dictionary?.slice();
  return encoderCore(format, () => start({ ...settings, dictionary }));
}
