// Runs an input through a format's stream, in constant memory.
import type { CodecFormat, PushCoder } from '@x/contract';
import type { Direction, Options } from '../options';
import type { Job } from './job';

/** An encoder is fastest when it is given whole blocks, and LZ4's are of 4 MiB. */
const CHUNK_SIZES = { encode: 0x400000, decode: 0x100000 };
const ROOM_SIZE = 0x100000;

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

/** Gathers a coder's pieces in two buffers in turn, so that one can be written while the other is filled. */
async function* throughCoder(coder: PushCoder, chunkSize: number, { input, advance }: Job): AsyncGenerator<Uint8Array> {
  const rooms = [new Uint8Array(ROOM_SIZE), new Uint8Array(ROOM_SIZE)];
  let filled = 0;
  function* gather(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const piece of pieces) {
      for (let done = 0; done < piece.length; ) {
        const part = piece.subarray(done, done + ROOM_SIZE - filled);
        rooms[0].set(part, filled);
        done += part.length;
        filled += part.length;
        if (filled === ROOM_SIZE) yield handOver();
      }
    }
  }
  function handOver(): Uint8Array {
    const room = rooms.reverse()[1].subarray(0, filled);
    filled = 0;
    return room;
  }
  for await (const chunk of input.lentChunks(chunkSize)) {
    yield* gather(coder.push(chunk));
    advance(chunk.length);
    // More may be long in coming through a pipe, and whoever reads the output should not wait for it.
    if (filled && !input.stats) yield handOver();
  }
  yield* gather(coder.end());
  yield handOver();
}

/** The one stream that can use several threads, which the table does not carry because it needs Node. */
async function* throughThreadedLz4(options: Options, job: Job): AsyncGenerator<Uint8Array> {
  const { createCompressStream } = await import('@x/codecs/lz4/node');
  const stream = createCompressStream({ ...options, threads: job.threads });
  const feed = async (): Promise<void> => {
    for await (const chunk of job.input.lentChunks(CHUNK_SIZES.encode)) {
      // The callback tells that the stream has taken its copy. An error ends the reading below.
      await new Promise((resolve) => stream.write(chunk, resolve));
      job.advance(chunk.length);
    }
    stream.end();
  };
  feed().catch((error) => stream.destroy(error));
  yield* stream;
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
  const coder = (direction === 'encode' ? codec.createEncoder : codec.createDecoder)?.(options);
  if (coder) return throughCoder(coder, CHUNK_SIZES[direction], job);
  const create = direction === 'encode' ? codec.createEncodeStream : codec.createDecodeStream;
  return through((create as (options: Options) => Stream)(options), job);
}
