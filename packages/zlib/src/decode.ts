import { type ByteReader, hex, toBytes } from '@x/bitio';
import { decodeInto, decodeWhole } from '@x/coder/buffers';
import { type Decoding, type Room, runDecoder } from '@x/coder/decoder';
import { expectEnd } from '@x/coder/end';
import { hinted } from '@x/coder/hints';
import { decoderCore, STREAM_LIMIT_OPTIONS } from '@x/coder/streams';
import { type Bytes, type BytesLike, CodecError, type IntoResult, readOptions } from '@x/contract';
import { hintingAtBare } from '@x/deflate/bare';
import type { InflateSettings, StartInflate } from '@x/deflate/engine';
import type { PushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { canBeHeader, HEADER_SIZE } from './header';
import { DECODE_OPTIONS, type DecompressOptions, DICTIONARY, dictionaryOf, type Format } from './options';

function settingsOf(format: Format, options?: DecompressOptions): InflateSettings {
  const { maxOutputSize, dictionary } = readOptions(format, options, DECODE_OPTIONS);
  return { wrapper: format, maxOutputSize, dictionary: dictionaryOf(format, dictionary) };
}

function checkHeader({ bytes, at }: ByteReader): void {
  const header = bytes.subarray(at, at + HEADER_SIZE);
  if (!canBeHeader(header)) {
    throw new CodecError('BAD_MAGIC', 'zlib', `expected a zlib header, such as 78 9c, found ${hex(header)}`, 0);
  }
}

function* decodeStream(
  start: StartInflate,
  settings: InflateSettings,
  mayGoOn: boolean,
  input: ByteReader,
  room: Room,
): Steps {
  if (settings.wrapper === 'zlib') checkHeader(input);
  yield* runDecoder(start(input.format, settings), input, room);
  if (!mayGoOn) yield* expectEnd(input);
}

function decodingOf(start: StartInflate, settings: InflateSettings, mayGoOn = false): Decoding {
  return (input, room) => hinted(input, decodeStream(start, settings, mayGoOn, input, room));
}

export function decompressWith(
  start: StartInflate,
  format: Format,
  data: BytesLike,
  options?: DecompressOptions,
): Bytes {
  const settings = settingsOf(format, options);
  const input = toBytes(format, data);
  return hintingAtBare(start, input, () =>
    decodeWhole(format, input, decodingOf(start, settings), settings.maxOutputSize),
  );
}

export function decompressIntoWith(
  start: StartInflate,
  format: Format,
  data: BytesLike,
  output: BytesLike,
  options?: DecompressOptions,
): IntoResult {
  const settings = settingsOf(format, options);
  const decoding = decodingOf(start, settings, true);
  return decodeInto(format, toBytes(format, data), decoding, settings.maxOutputSize, toBytes(format, output, 'output'));
}

export function decoderWith(start: StartInflate, format: Format, options?: DecompressOptions): PushDecoder {
  const { maxOutputSize, dictionary } = readOptions(format, options, {
    ...STREAM_LIMIT_OPTIONS,
    dictionary: DICTIONARY,
  });
  // The stream reads its dictionary later, when the caller may have reused those bytes.
  const settings = { wrapper: format, maxOutputSize, dictionary: dictionaryOf(format, dictionary)?.slice() };
  return decoderCore(format, decodingOf(start, settings), maxOutputSize);
}
