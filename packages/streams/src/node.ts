// Node streams over a push-style core.
import { finished, Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import type { Bytes } from '@x/contract';
import { invalidArgument } from '@x/contract';
import type { PushDecoder, PushEncoder } from './push';

export interface FlushableTransform extends Transform {
  /** Makes all that was written so far decodable. `callback` runs once that is pushed. */
  flush(callback?: (error?: Error | null) => void): void;
}

/** Written in place of data, so that a flush keeps its turn among the queued chunks. */
export const FLUSH_MARK = /* @__PURE__ */ Buffer.alloc(0);

export class CoreTransform<Core extends PushDecoder = PushDecoder> extends Transform {
  /** Set while a chunk's output waits for the reader. */
  private resumeWork: (() => void) | undefined;

  constructor(
    protected readonly core: Core,
    options?: TransformOptions,
  ) {
    super(options);
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.send(() => this.core.push(chunk), done);
  }

  override _flush(done: TransformCallback): void {
    this.send(() => this.core.end(), done);
  }

  override _read(size: number): void {
    const { resumeWork } = this;
    this.resumeWork = undefined;
    resumeWork?.();
    // A read that is answered with nothing is not repeated, so the next chunk must not wait for another.
    if (!this.resumeWork) super._read(size);
  }

  /** One chunk may expand to gigabytes, so the work stops whenever the readable side is full. */
  protected send(start: () => Iterable<Bytes>, done: TransformCallback): void {
    let pieces: Iterator<Bytes> | undefined;
    const work = (): void => {
      while (!this.destroyed) {
        let next: IteratorResult<Bytes>;
        try {
          pieces ??= start()[Symbol.iterator]();
          next = pieces.next();
        } catch (error) {
          done(error as Error);
          return;
        }
        if (next.done) break;
        if (!this.push(next.value)) {
          this.resumeWork = work;
          return;
        }
      }
      done();
    };
    work();
  }
}

export function flushTransform(stream: Transform, callback?: (error?: Error | null) => void): void {
  if (callback !== undefined && typeof callback !== 'function') {
    throw invalidArgument('stream', "flush's argument", 'a callback', callback);
  }
  if (!stream.writableEnded) stream.write(FLUSH_MARK, callback);
  else if (callback) finished(stream, { readable: false }, callback);
}

export class EncoderTransform extends CoreTransform<PushEncoder> implements FlushableTransform {
  override _transform(chunk: Buffer, encoding: string, done: TransformCallback): void {
    if (chunk === FLUSH_MARK) this.send(() => this.core.flush(), done);
    else super._transform(chunk, encoding, done);
  }

  flush(callback?: (error?: Error | null) => void): void {
    flushTransform(this, callback);
  }
}

export function decoderTransform(core: PushDecoder, options?: TransformOptions): Transform {
  return new CoreTransform(core, options);
}

export function encoderTransform(core: PushEncoder, options?: TransformOptions): FlushableTransform {
  return new EncoderTransform(core, options);
}
