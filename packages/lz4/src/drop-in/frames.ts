// npm `lz4`'s frame functions and streams.
import type { Transform, TransformCallback, TransformOptions } from 'node:stream';
import { toBytes } from '@x/bitio';
import { CodecError, readOptions } from '@x/contract';
import { CoreTransform, EncoderTransform, type FlushableTransform } from '@x/streams/node';
import type { PushDecoder } from '@x/streams/push';
import { MAX_FRAME_BLOCK } from '../constants';
import { decompress } from '../frame-decode';
import { type CompressOptions, FRAME_OPTIONS, FrameWriter } from '../frame-encode';
import { encodeAll } from '../framing';
import { createDecoder } from '../stream-decode';
import { encoderOf } from '../stream-encode';
import { HIGH_LEVEL } from './blocks';
import { blockMaxSizes } from './constants';
import { reword } from './messages';

const FORMAT = 'lz4';

export interface EncoderOptions {
  /** 65536, 262144, 1048576 or 4194304, the default. */
  blockMaxSize?: number;
  highCompression?: boolean;
  /** Only sets the flag. Blocks are always independent, so the original can read them. */
  blockIndependence?: boolean;
  /** The content checksum. On by default. */
  streamChecksum?: boolean;
  blockChecksum?: boolean;
  /** States the plain size in the header. A stream cannot know it, and leaves it out. */
  streamSize?: boolean;
  /** Writes `dictId` to the header. No dictionary is used. */
  dict?: boolean;
  dictId?: number;
  /** Has no effect. */
  useJS?: boolean;
}

export interface DecoderOptions {
  /** Has no effect. */
  useJS?: boolean;
  /** Not in the original. 1 GiB by default for `decode`, and none for a stream. */
  maxOutputSize?: number;
}

/** Callable with or without `new`. */
interface StreamConstructor<Options, Stream> {
  (options?: Options & TransformOptions): Stream;
  new (options?: Options & TransformOptions): Stream;
}

class IndependentWriter extends FrameWriter {
  override withHistory<Result>(_plain: Uint8Array, use: () => Result): Result {
    return use();
  }
}

function writerOf(options: EncoderOptions | null | undefined, size?: number): FrameWriter {
  const { blockMaxSize = MAX_FRAME_BLOCK, blockIndependence = true, streamChecksum = true, ...rest } = options ?? {};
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

function bytesOf(input: Uint8Array | string): Uint8Array {
  return toBytes(FORMAT, typeof input === 'string' ? Buffer.from(input) : (input ?? new Uint8Array(0)), 'input');
}

/** Compresses `input` as one frame. A string is taken as UTF-8. */
export function encode(input: Uint8Array | string, options?: EncoderOptions): Buffer {
  const plain = bytesOf(input);
  return Buffer.from(encodeAll(writerOf(options, plain.length), plain).buffer);
}

/** Decodes one or more frames. Empty input gives an empty `Buffer`. */
export function decode(input: Uint8Array | string, options?: DecoderOptions): Buffer {
  const bytes = bytesOf(input);
  try {
    return bytes.length
      ? Buffer.from(decompress(bytes, { maxOutputSize: options?.maxOutputSize }).buffer)
      : Buffer.alloc(0);
  } catch (error) {
    throw reword(error);
  }
}

class Encoder extends EncoderTransform {
  constructor(options?: EncoderOptions & TransformOptions) {
    super(encoderOf(writerOf(options)), options ?? undefined);
  }
}

class Decoder extends CoreTransform<PushDecoder> {
  private hasInput = false;

  constructor(options?: DecoderOptions & TransformOptions) {
    super(createDecoder({ maxOutputSize: options?.maxOutputSize }), options ?? undefined);
  }

  override _transform(chunk: Buffer, encoding: string, done: TransformCallback): void {
    this.hasInput ||= chunk.length > 0;
    super._transform(chunk, encoding, (error) => done(reword(error) as Error | undefined));
  }

  override _flush(done: TransformCallback): void {
    if (this.hasInput) super._flush((error) => done(reword(error) as Error | undefined));
    else done();
  }
}

function callable<Options, Stream>(Class: new (options?: Options) => Stream): StreamConstructor<Options, Stream> {
  return new Proxy(Class, { apply: (_class, _this, [options]) => new Class(options) }) as StreamConstructor<
    Options,
    Stream
  >;
}

export const createEncoderStream: StreamConstructor<EncoderOptions, FlushableTransform> =
  /* @__PURE__ */ callable(Encoder);
export const createDecoderStream: StreamConstructor<DecoderOptions, Transform> = /* @__PURE__ */ callable(Decoder);
