// Runs an input through a format's stream, in constant memory.
import { createPause } from '@x/archive/progress';
import type { ReadAt } from '@x/codecs/lz4/node';
import type { CodecFormat, PushCoder } from '@x/contract';
import type { Input } from '../io/input';
import type { Direction, Options } from '../options';
import type { Job } from './job';

/** LZ4's encoder is fastest on whole blocks. Its decoder spares a copy if each push gives little enough output. */
const PUSH_SIZES = { encode: 0x400000, decode: 0x20000 };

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

/** The input in pieces of a good size to push, each of which the next may overwrite. */
async function* piecesOf({ input, advance }: Job, direction: Direction): AsyncGenerator<Uint8Array> {
  for await (const chunk of input.lentChunks(PUSH_SIZES[direction])) {
    yield chunk;
    advance(chunk.length);
  }
}

async function* throughCoder(coder: PushCoder, direction: Direction, job: Job): AsyncGenerator<Uint8Array> {
  for await (const piece of piecesOf(job, direction)) yield* coder.push(piece);
  yield* coder.end();
}

/** Reads a file at any position. A part that is read twice counts once. */
function fileReader(readAt: NonNullable<Input['readAt']>, { advance }: Job): ReadAt {
  const pause = createPause(undefined);
  let reached = 0;
  return async (room, position) => {
    await pause();
    const { length } = await readAt(room, position);
    advance(Math.max(0, position + length - reached));
    reached = Math.max(reached, position + length);
    return length;
  };
}

/** Reads a pipe, for a caller that asks for its bytes in order. */
function pipeReader(job: Job): ReadAt {
  const pieces = piecesOf(job, 'encode');
  let rest: Uint8Array = new Uint8Array(0);
  return async (room) => {
    if (!rest.length) rest = (await pieces.next()).value ?? rest;
    const part = rest.subarray(0, room.length);
    room.set(part);
    rest = rest.subarray(part.length);
    return part.length;
  };
}

/** LZ4 frames on several threads and without copies, which the table does not carry because it needs Node. */
async function* throughLz4(direction: Direction, options: Options, job: Job): AsyncGenerator<Uint8Array> {
  const { compressFrom, decompressFrom } = await import('@x/codecs/lz4/node');
  const read = job.input.readAt ? fileReader(job.input.readAt, job) : pipeReader(job);
  yield* (direction === 'encode' ? compressFrom : decompressFrom)(read, { ...options, threads: job.threads });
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
  if (codec.id === 'lz4' && (job.input.readAt || (direction === 'encode' && job.threads > 1))) {
    return throughLz4(direction, options, job);
  }
  const coder = (direction === 'encode' ? codec.createEncoder : codec.createDecoder)?.(options);
  if (coder) return throughCoder(coder, direction, job);
  const create = direction === 'encode' ? codec.createEncodeStream : codec.createDecodeStream;
  return through((create as (options: Options) => Stream)(options), job);
}
