// Runs an input through a format's stream, in constant memory.
import { Readable } from 'node:stream';
import type { CodecFormat } from '@x/contract';
import type { Direction, Options } from '../options';
import type { Job } from './batch';

type Stream = ReadableWritablePair<Uint8Array, Uint8Array>;

async function* through(stream: Stream, { input, advance }: Job): AsyncGenerator<Uint8Array> {
  const writer = stream.writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of input.chunks()) {
      await writer.write(chunk);
      advance(chunk.length);
    }
    await writer.close();
  };
  // A failure on either side ends up as the error of the readable one.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  yield* stream.readable;
}

/** The one stream that can use several threads, which the table does not carry because it needs Node. */
async function* throughThreadedLz4(options: Options, job: Job): AsyncGenerator<Uint8Array> {
  const { createCompressStream } = await import('@x/codecs/lz4/node');
  const stream = createCompressStream({ ...options, threads: job.threads });
  const source = Readable.from(job.input.chunks());
  source.on('data', (chunk: Uint8Array) => job.advance(chunk.length));
  source.on('error', (error) => stream.destroy(error));
  yield* source.pipe(stream);
}

/** The result as it is made. The format must have a stream for this direction. */
export function streamed(
  codec: CodecFormat,
  direction: Direction,
  given: Options,
  job: Job,
): AsyncIterable<Uint8Array> {
  // A stream cannot find out the size that it is to declare.
  const options = given.contentSize === true ? { ...given, contentSize: job.input.size } : given;
  if (codec.id === 'lz4' && direction === 'encode' && job.threads > 1) return throughThreadedLz4(options, job);
  const create = direction === 'encode' ? codec.createEncodeStream : codec.createDecodeStream;
  return through((create as (options: Options) => Stream)(options), job);
}
