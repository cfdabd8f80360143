// npm `lz4`'s frame functions.
import { toBytes } from '@x/bitio';
import { CodecError, readOptions } from '@x/contract';
import { MAX_FRAME_BLOCK } from '../constants';
import { decompress } from '../frame-decode';
import { type CompressOptions, FRAME_OPTIONS, FrameWriter } from '../frame-encode';
import { encodeAll } from '../framing';
import { HIGH_LEVEL } from './blocks';
import { blockMaxSizes } from './constants';
import { reword } from './messages';

const FORMAT = 'lz4';

interface TextOptions {
  /** How input that is a string becomes bytes. `utf8` by default. */
  defaultEncoding?: BufferEncoding | undefined;
}

export interface EncoderOptions extends TextOptions {
  /** 65536, 262144, 1048576 or 4194304, the default. */
  blockMaxSize?: number | undefined;
  highCompression?: boolean | undefined;
  /** Only sets the flag. Blocks are always independent, so the original can read them. */
  blockIndependence?: boolean | undefined;
  /** The content checksum. On by default. */
  streamChecksum?: boolean | undefined;
  blockChecksum?: boolean | undefined;
  /** States the plain size in the header. A stream cannot know it, and leaves it out. */
  streamSize?: boolean | undefined;
  /** Writes `dictId` to the header. No dictionary is used. */
  dict?: boolean | undefined;
  dictId?: number | undefined;
  /** Has no effect. */
  useJS?: boolean | undefined;
}

export interface DecoderOptions extends TextOptions {
  /** Has no effect. */
  useJS?: boolean | undefined;
  /** The output limit, which the original lacks. `decode` has one by default, and a stream has none. */
  maxOutputSize?: number | undefined;
}

const ENCODER_DEFAULTS = {
  blockIndependence: true,
  blockChecksum: false,
  blockMaxSize: MAX_FRAME_BLOCK,
  streamSize: false,
  streamChecksum: true,
  dict: false,
  dictId: 0,
  highCompression: false,
};

/** A copy of `options`, in which those that are absent or `undefined` have their defaults. */
export function withDefaults<Options extends EncoderOptions>(options: Options | null | undefined): Options {
  const filled: Record<string, unknown> = { ...options };
  for (const [name, initial] of Object.entries(ENCODER_DEFAULTS)) {
    const given = options?.[name as keyof Options];
    filled[name] = given === undefined ? initial : given;
  }
  return filled as Options;
}

class IndependentWriter extends FrameWriter {
  override history(): undefined {}
}

export function writerOf(options: EncoderOptions | null | undefined, size?: number): FrameWriter {
  const { blockMaxSize, blockIndependence, streamChecksum, ...rest } = withDefaults(options);
  if (!blockMaxSize || !blockMaxSizes.includes(blockMaxSize)) {
    throw Object.assign(new CodecError('INVALID_ARGUMENT', FORMAT, ''), {
      message: `Invalid blockMaxSize: ${blockMaxSize}`,
    });
  }
  const ours: CompressOptions = {
    level: rest.highCompression ? HIGH_LEVEL : 1,
    blockSize: blockMaxSize,
    independentBlocks: !!blockIndependence,
    blockChecksum: !!rest.blockChecksum,
    contentChecksum: !!streamChecksum,
    contentSize: !!rest.streamSize && size !== undefined,
    dictionaryId: rest.dict ? (rest.dictId ?? 0) : undefined,
  };
  return new IndependentWriter(readOptions(FORMAT, ours, FRAME_OPTIONS), size);
}

function bytesOf(input: Uint8Array | string, options: TextOptions | undefined): Uint8Array {
  if (typeof input === 'string') return Buffer.from(input, options?.defaultEncoding);
  return toBytes(FORMAT, input ?? new Uint8Array(0), 'input');
}

/**
 * Compresses `input`, and returns one frame. A string is read as UTF-8, or in `defaultEncoding`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad `blockMaxSize`.
 * @example
 * const frame = lz4.encode(Buffer.from('HALLO'), { highCompression: true });
 */
export function encode(input: Uint8Array | string, options?: EncoderOptions): Buffer {
  const plain = bytesOf(input, options);
  return Buffer.from(encodeAll(writerOf(options, plain.length), plain).buffer);
}

/**
 * Decodes one or more frames, and returns the plain bytes. Empty input gives an empty `Buffer`.
 * @throws {CodecError} For damaged or cut data, with the message of npm `lz4`; `LIMIT` beyond `maxOutputSize`.
 * @example
 * const plain = lz4.decode(fs.readFileSync('data.lz4'));
 */
export function decode(input: Uint8Array | string, options?: DecoderOptions): Buffer {
  const bytes = bytesOf(input, options);
  try {
    return bytes.length
      ? Buffer.from(decompress(bytes, { maxOutputSize: options?.maxOutputSize }).buffer)
      : Buffer.alloc(0);
  } catch (error) {
    throw reword(error);
  }
}
