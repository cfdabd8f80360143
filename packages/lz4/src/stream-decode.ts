import type { ByteReader } from '@x/bitio';
import { type Bytes, readOptions } from '@x/contract';
import { hintedSteps } from '@x/framing/hints';
import { checkBlockSize, STREAM_LIMIT_OPTIONS, type StreamLimitOptions } from '@x/framing/reading';
import { splitFormat } from '@x/framing/stream-format';
import { backend } from '@x/kernel/host';
import { type PushDecoder, pushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { type ByteStream, decoderStream } from '@x/streams/web';
import { decodeAhead } from './block-ahead';
import { readApple } from './containers/apple';
import { readLz4Hadoop } from './containers/hadoop';
import { readJava } from './containers/java';
import { checkLegacyMagic } from './containers/legacy';
import { readLz4netStream } from './containers/lz4net-stream';
import { readMinimal } from './containers/minimal';
import type { Decoder } from './decoder';
import { DECODE_OPTIONS, type DecompressOptions } from './frame-decode';
import { type FrameListener, readFrames, SKIPPABLE_REST } from './frame-steps';
import { dictionaryOf } from './history';
import { freshOutlet, type Outlet, type ReuseOptions, splitOutlet } from './outlet';
import { decodeAsStream, decodeAsViews } from './output';
import { STREAM_FORMATS, type StreamFormat } from './stream-format';

const CHUNK_READERS = {
  'lz4net-stream': readLz4netStream,
  'lz4-minimal': readMinimal,
  'lz4-java': readJava,
  'lz4-hadoop': readLz4Hadoop,
  'lz4-apple': readApple,
};

interface FrameStreamOptions extends DecompressOptions, StreamLimitOptions {
  /** Gets the content of each skippable frame, and the low four bits of its magic number. */
  onSkippableFrame?(data: Bytes, id: number): void;
}

/** `format` picks the container, a frame by default. A stream has no `maxOutputSize` unless one is given. */
export type DecompressStreamOptions =
  | ({ format?: 'lz4' | 'lz4-legacy' } & FrameStreamOptions)
  | ({ format: Exclude<StreamFormat, 'lz4' | 'lz4-legacy'> } & StreamLimitOptions);

function readerOf(
  format: StreamFormat,
  options: object,
  isEager: boolean,
  onFrame?: FrameListener,
): (input: ByteReader, decoder: Decoder) => Steps {
  if (format !== 'lz4' && format !== 'lz4-legacy') {
    const limits = readOptions(format, options as StreamLimitOptions, STREAM_LIMIT_OPTIONS);
    return (input, decoder) => CHUNK_READERS[format](input, decoder, limits);
  }
  const onSkippableFrame = { type: 'function', help: 'gets each skippable frame' } as const;
  const specs = { ...DECODE_OPTIONS, ...STREAM_LIMIT_OPTIONS, onSkippableFrame };
  const settings = readOptions(format, options as FrameStreamOptions, specs);
  const { onSkippableFrame: deliver } = settings;
  function* readSkippable(input: ByteReader, size: number, id: number): Steps {
    checkBlockSize(input, size, settings);
    yield size;
    deliver?.(input.take(size, SKIPPABLE_REST).slice(), id);
  }
  const dictionary = dictionaryOf(format, settings.dictionary)?.slice();
  return function* (input, decoder) {
    yield 4;
    if (format === 'lz4-legacy') checkLegacyMagic(input);
    yield* readFrames(input, decoder, {
      ...settings,
      dictionary,
      readSkippable: deliver && readSkippable,
      decodeAhead: isEager ? decodeAhead : undefined,
      onFrame,
    });
  };
}

export function decoderOf(
  options: DecompressStreamOptions | undefined,
  reused?: Outlet,
  onFrame?: FrameListener,
): PushDecoder {
  const [format, rest] = splitFormat(STREAM_FORMATS, options);
  const read = readerOf(format, rest, !!reused, onFrame);
  const outlet = reused ?? freshOutlet(format);
  // A JavaScript kernel that is given a second memory runs slower from then on.
  const decode = reused && backend() === 'wasm' ? decodeAsViews : decodeAsStream;
  const start = (input: ByteReader): Steps =>
    hintedSteps(
      input,
      decode(format, outlet, (decoder) => read(input, decoder)),
    );
  return pushDecoder(format, start, outlet.isReused);
}

/**
 * Returns a synchronous decoder that takes chunks of any size. Each block comes out as soon as it is whole. With
 * `reuseBuffers`, a large block starts to come out sooner.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option. Bad data throws from the pieces of `push`, or from `end`.
 * @example
 * const decoder = createDecoder({ reuseBuffers: true });
 * for (const chunk of chunks) for (const piece of decoder.push(chunk)) write(piece);
 * for (const piece of decoder.end()) write(piece);
 */
export function createDecoder(options?: DecompressStreamOptions & ReuseOptions): PushDecoder {
  const [reused, rest] = splitOutlet<DecompressStreamOptions>(options);
  return decoderOf(rest, reused);
}

/**
 * Returns a web stream that decompresses.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option. Bad data, or input that ends early, fails the stream.
 */
export function createDecompressStream(options?: DecompressStreamOptions): ByteStream {
  return decoderStream(decoderOf(options));
}
