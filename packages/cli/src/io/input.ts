// A file or a pipe, read only as far as the job needs.

import fs from 'node:fs';
import { promisify } from 'node:util';
import { createPause } from '@x/archive/progress';
import { allocate, concat } from '@x/bitio';
import type { Lender } from '@x/codecs/internal';
import { Failure, usageError } from '../errors';
import { counted } from '../text';
import { NO_FORMAT } from './memory';
import { isTerminal } from './terminal';

/** The operand that stands for standard input or output. */
export const STANDARD = '-';

const CHUNK_SIZE = 0x100000;
/** A longer read is left to the thread pool, so that Ctrl-C and the progress bar do not wait for it. */
const MAX_BLOCKING_READ = 0x800000;
/** Node reads less than 2 GiB in a call, and no codec takes more in one piece. */
const MAX_WHOLE = 0x7fff0000;

export interface Input {
  /** The operand, or `(stdin)`. */
  readonly name: string;
  /** Set for a file that can be read at any position. */
  readonly stats?: fs.Stats;
  /** Known for a pipe only once its end has been seen. */
  readonly size: number | undefined;
  /** The first `length` bytes, or all there are. They are not used up. */
  peek(length: number): Promise<Uint8Array>;
  /** Everything, from the start. A pipe can do this once. */
  chunks(): AsyncIterable<Uint8Array>;
  /** The same, but each chunk may be overwritten once the next is asked for. A file's are of `chunkSize`. */
  lentChunks(chunkSize: number): AsyncIterable<Uint8Array>;
  /** Set for a file. Fills as much of `room` as there is from `position`, on this thread, and returns that part. */
  readAt?(room: Uint8Array, position: number): Promise<Uint8Array>;
  close(): void;
}

/** The part of a file that is the input. */
export interface Range {
  offset?: number;
  length?: number;
}

export function nameOf(operand: string): string {
  return operand === STANDARD ? '(stdin)' : operand;
}

function checkRange({ offset = 0, length }: Range, size: number): void {
  if (offset + (length ?? Math.min(offset, 1)) <= size) return;
  const flags = length === undefined ? '--offset is' : '--offset and --length reach';
  throw new Failure('TRUNCATED', `${flags} past the end of the input, which has ${counted(size, 'byte')}`);
}

const fresh: Lender = (size) => allocate(NO_FORMAT, size);
const readInBackground = promisify(fs.read);

function fileInput(name: string, fd: number, stats: fs.Stats, range: Range, lend: Lender): Input {
  const { offset = 0, length: size = stats.size - offset } = range;
  /** Fills as much of `room` as the input has from `position`. */
  const read = async (room: Uint8Array, position: number, mayBlock = false): Promise<Uint8Array> => {
    const length = Math.min(room.length, size - position);
    for (let done = 0; done < length; ) {
      const start = offset + position + done;
      const count = mayBlock
        ? fs.readSync(fd, room, done, length - done, start)
        : (await readInBackground(fd, room, done, length - done, start)).bytesRead;
      if (!count) throw new Failure('TRUNCATED', 'the file became shorter while it was being read');
      done += count;
    }
    return room.subarray(0, length);
  };
  /** One buffer is read into while the other is being used. */
  async function* readAhead(chunkSize: number): AsyncGenerator<Uint8Array> {
    const rooms = [fresh(chunkSize), fresh(chunkSize)];
    let next = read(rooms[0], 0);
    try {
      for (let position = 0; position < size; position += chunkSize) {
        const chunk = await next;
        next = read(rooms.reverse()[0], Math.min(position + chunkSize, size));
        // It is awaited only when the chunk has been used, and must not count as unhandled until then.
        next.catch(() => {});
        yield chunk;
      }
    } finally {
      await next.catch(() => {});
    }
  }
  /** Small chunks are faster in one buffer, which stays in this core's cache. */
  async function* readInPlace(chunkSize: number): AsyncGenerator<Uint8Array> {
    const [room, pause] = [fresh(chunkSize), createPause(undefined)];
    for (let position = 0; position < size; position += chunkSize) {
      yield read(room, position, true);
      await pause();
    }
  }
  let head: Uint8Array = new Uint8Array(0);
  return {
    name,
    stats,
    size,
    async peek(length) {
      const wanted = Math.min(length, size);
      if (head.length < wanted) head = await read(lend(wanted), 0, wanted <= MAX_BLOCKING_READ);
      return head.subarray(0, length);
    },
    async *chunks() {
      for (let position = 0; position < size; position += CHUNK_SIZE) yield read(fresh(CHUNK_SIZE), position);
    },
    lentChunks: (chunkSize) => (chunkSize < CHUNK_SIZE ? readInPlace : readAhead)(chunkSize),
    readAt: (room, position) => read(room, position, true),
    close: () => fs.closeSync(fd),
  };
}

async function* slice(chunks: AsyncIterable<Uint8Array>, range: Range): AsyncGenerator<Uint8Array> {
  const { offset = 0, length = Infinity } = range;
  let position = 0;
  for await (const chunk of chunks) {
    const piece = chunk.subarray(Math.max(0, offset - position), offset + length - position);
    position += chunk.length;
    if (piece.length) yield piece;
    if (position >= offset + length) return;
  }
  checkRange(range, position);
}

function pipeInput(name: string, stream: NodeJS.ReadStream | fs.ReadStream, range: Range): Input {
  const rest = slice(stream, range);
  let held: Uint8Array[] = [];
  let seen = 0;
  let hasEnded = false;
  const next = async (): Promise<Uint8Array | undefined> => {
    const { value, done } = await rest.next();
    if (done) hasEnded = true;
    else seen += value.length;
    return value;
  };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* held.splice(0);
    for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
  }
  return {
    name,
    get size() {
      return hasEnded ? seen : undefined;
    },
    async peek(length) {
      while (seen < length && !hasEnded) {
        const chunk = await next();
        if (chunk) held.push(chunk);
      }
      if (held.length !== 1) held = [concat(NO_FORMAT, held)];
      return held[0].subarray(0, length);
    },
    chunks,
    lentChunks: chunks,
    close: () => stream.destroy(),
  };
}

function openInput(operand: string, range: Range, lend: Lender): Input {
  const isStandard = operand === STANDARD;
  const fd = isStandard ? 0 : fs.openSync(operand, 'r');
  try {
    const stats = fs.fstatSync(fd);
    if (stats.isDirectory()) throw new Failure('EISDIR', 'is a folder, not a file');
    if (isStandard) {
      if (isTerminal(0)) throw usageError('expected a file name, or data through a pipe; see xcodec --help');
      // For a disk, `process.stdin` is an empty stream.
      const stream = stats.isBlockDevice() ? fs.createReadStream('', { fd, autoClose: false }) : process.stdin;
      return pipeInput(nameOf(operand), stream, range);
    }
    // Files of /proc and the like claim to be empty, and must be read to their end.
    if (!stats.isFile() || !stats.size) return pipeInput(operand, fs.createReadStream(operand, { fd }), range);
    checkRange(range, stats.size);
    return fileInput(operand, fd, stats, range, lend);
  } catch (error) {
    if (!isStandard) fs.closeSync(fd);
    throw error;
  }
}

/** Opens an operand for as long as `work` takes. `lend` gives the memory for what `peek` reads of a file. */
export async function withInput<Result>(
  operand: string,
  range: Range,
  work: (input: Input) => Promise<Result>,
  lend = fresh,
): Promise<Result> {
  const input = openInput(operand, range, lend);
  try {
    return await work(input);
  } finally {
    input.close();
  }
}

/** All of the input, for a format that cannot be streamed. */
export async function readWhole(input: Input): Promise<Uint8Array> {
  const bytes = (input.size ?? 0) < MAX_WHOLE ? await input.peek(MAX_WHOLE) : undefined;
  if (bytes && bytes.length < MAX_WHOLE) return bytes;
  throw new Failure('LIMIT', 'this format needs its whole input in memory, which must be under 2 GiB');
}
