import { CodecError, invalidArgument, readOptions } from '@x/contract';
import { splitFormat } from '@x/framing/stream-format';
import { type PushEncoder, pushEncoder } from '@x/streams/push';
import { encoderStream, type FlushableStream } from '@x/streams/web';
import { appleFraming } from './containers/apple';
import { type HadoopOptions, hadoopFraming } from './containers/hadoop';
import { type JavaOptions, javaFraming } from './containers/java';
import { type LegacyOptions, legacyFraming } from './containers/legacy';
import { type Lz4netStreamOptions, lz4netStreamFraming } from './containers/lz4net-stream';
import { type MinimalOptions, minimalFraming } from './containers/minimal';
import { type CompressOptions, FRAME_OPTIONS, FrameWriter } from './frame-encode';
import { encodeSteps, type Framing } from './framing';
import type { LevelOptions } from './levels';
import { freshOutlet, type ReuseOptions, splitOutlet } from './outlet';
import { STREAM_FORMATS } from './stream-format';

export interface FrameStreamOptions extends Omit<CompressOptions, 'contentSize'> {
  format?: 'lz4';
  /** How many plain bytes will be written, to be stated in the header. Any other number of them is an error. */
  contentSize?: number | false;
}

/** `format` picks the container, a frame by default, and the rest are its options. */
export type CompressStreamOptions =
  | FrameStreamOptions
  | ({ format: 'lz4-legacy' } & LegacyOptions)
  | ({ format: 'lz4net-stream' } & Lz4netStreamOptions)
  | ({ format: 'lz4-minimal' } & MinimalOptions)
  | ({ format: 'lz4-java' } & JavaOptions)
  | ({ format: 'lz4-hadoop' } & HadoopOptions)
  | ({ format: 'lz4-apple' } & LevelOptions);

function frameFraming({ contentSize = false, ...options }: Omit<FrameStreamOptions, 'format'>): Framing {
  const size = contentSize === false ? undefined : contentSize;
  const settings = readOptions('lz4', { ...options, contentSize: contentSize !== false }, FRAME_OPTIONS);
  if (size !== undefined && !(Number.isSafeInteger(size) && size >= 0)) {
    throw invalidArgument('lz4', 'contentSize', 'the number of plain bytes, which a stream cannot know itself', size);
  }
  if (settings.contentSize && settings.blocksPerFrame) {
    throw new CodecError('INVALID_ARGUMENT', 'lz4', 'a stream cannot have both contentSize and blocksPerFrame');
  }
  return new FrameWriter(settings, size);
}

const FRAMINGS = {
  lz4: frameFraming,
  'lz4-legacy': legacyFraming,
  'lz4net-stream': lz4netStreamFraming,
  'lz4-minimal': minimalFraming,
  'lz4-java': javaFraming,
  'lz4-hadoop': hadoopFraming,
  'lz4-apple': appleFraming,
};

export function framingOf(options: CompressStreamOptions | undefined): Framing {
  const [format, rest] = splitFormat(STREAM_FORMATS, options);
  return FRAMINGS[format](rest);
}

export function encoderOf(framing: Framing, outlet = freshOutlet(framing.format)): PushEncoder {
  return pushEncoder(framing.format, (input) => encodeSteps(framing, input, outlet), outlet.isReused);
}

/**
 * Returns a synchronous encoder that takes chunks of any size. Without `flush`, its bytes do not depend on the
 * chunking. Chunks of a whole number of blocks are the fastest.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const encoder = createEncoder({ reuseBuffers: true });
 * for (const chunk of chunks) for (const piece of encoder.push(chunk)) write(piece);
 * for (const piece of encoder.end()) write(piece);
 */
export function createEncoder(options?: CompressStreamOptions & ReuseOptions): PushEncoder {
  const [reused, rest] = splitOutlet<CompressStreamOptions>(options);
  return encoderOf(framingOf(rest), reused);
}

/**
 * Returns a web stream that compresses, with a `flush` method.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createCompressStream(options?: CompressStreamOptions): FlushableStream {
  return encoderStream(encoderOf(framingOf(options)));
}
