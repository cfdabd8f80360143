// npm `lz4`'s streams. Their constructors are plain functions, because code that extends them with `util.inherits`
// calls them on its own `this`, which a class does not allow.
import { Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { CoreTransform, EncoderTransform, type FlushableTransform } from '@x/streams/node';
import { createDecoder } from '../stream-decode';
import { encoderOf } from '../stream-encode';
import { type DecoderOptions, type EncoderOptions, withDefaults, writerOf } from './frames';
import { reword } from './messages';

/** A stream that compresses what is written to it into one frame. */
export interface Encoder extends FlushableTransform {
  /** The options that it was made with, and the defaults of the others. Changing them has no effect. */
  options: EncoderOptions & TransformOptions;
}

/** A stream that decodes the frames that are written to it. */
export interface Decoder extends Transform {
  /** The options that it was made with. Changing them has no effect. */
  options: DecoderOptions & TransformOptions;
}

/** Callable with or without `new`. */
export interface EncoderConstructor {
  (options?: EncoderOptions & TransformOptions): Encoder;
  new (options?: EncoderOptions & TransformOptions): Encoder;
}

/** Callable with or without `new`. */
export interface DecoderConstructor {
  (options?: DecoderOptions & TransformOptions): Decoder;
  new (options?: DecoderOptions & TransformOptions): Decoder;
}

/** The methods of a decoder stream. Like the original, it takes no input at all for an empty file. */
class DecoderMethods extends CoreTransform {
  declare private hasInput?: boolean;

  override _transform(chunk: Buffer, encoding: string, done: TransformCallback): void {
    this.hasInput ||= chunk.length > 0;
    super._transform(chunk, encoding, (error) => done(reword(error) as Error | undefined));
  }

  override _flush(done: TransformCallback): void {
    if (this.hasInput) super._flush((error) => done(reword(error) as Error | undefined));
    else done();
  }
}

/**
 * Makes a constructor for streams with the methods of `Base`. The constructor of `Base` never runs, so `fieldsOf` must
 * return the fields that it would have set.
 */
function streamConstructor<Options>(Base: { prototype: Transform }, fieldsOf: (options?: Options) => object): unknown {
  function Stream(this: unknown, options?: Options & TransformOptions): unknown {
    if (!(this instanceof Stream)) return Reflect.construct(Stream, [options]);
    Reflect.apply(Transform, this, [options ?? undefined]);
    return Object.assign(this as Transform, fieldsOf(options));
  }
  Object.setPrototypeOf(Stream.prototype, Base.prototype);
  return Stream;
}

/**
 * Returns a stream that compresses into one frame. Its options also go to `Transform`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad `blockMaxSize`.
 * @example
 * await pipeline(fs.createReadStream('data'), lz4.createEncoderStream(), fs.createWriteStream('data.lz4'));
 */
export const createEncoderStream = /* @__PURE__ */ streamConstructor<EncoderOptions>(EncoderTransform, (options) => ({
  core: encoderOf(writerOf(options)),
  options: withDefaults(options),
})) as EncoderConstructor;

/**
 * Returns a stream that decodes frames. Its options also go to `Transform`. Bad data is reported as an `error` event.
 * @example
 * await pipeline(fs.createReadStream('data.lz4'), lz4.createDecoderStream(), fs.createWriteStream('data'));
 */
export const createDecoderStream = /* @__PURE__ */ streamConstructor<DecoderOptions>(DecoderMethods, (options) => ({
  core: createDecoder({ maxOutputSize: options?.maxOutputSize }),
  options: options ?? {},
})) as DecoderConstructor;
