// A file or a pipe, read only as far as the job needs.

import fs from 'node:fs';
import { promisify } from 'node:util';
import { allocate, concat } from '@x/bitio';
import { Failure, usageError } from '../errors';
import { counted } from '../text';
import { isTerminal } from './terminal';

/** The operand that stands for standard input or output. */
export const STANDARD = '-';

/** What an error gives as its `format` when it comes of reading the input, in whatever format that is. */
export const NO_FORMAT = 'file';

const CHUNK_SIZE = 0x100000;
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

function fileInput(name: string, fd: number, stats: fs.Stats, range: Range): Input {
  const { offset = 0, length: size = stats.size - offset } = range;
  const read = async (position: number, length: number): Promise<Uint8Array> => {
    const bytes = allocate(NO_FORMAT, Math.min(length, size - position));
    for (let done = 0; done < bytes.length; ) {
      const { bytesRead } = await promisify(fs.read)(fd, bytes, done, bytes.length - done, offset + position + done);
      if (!bytesRead) throw new Failure('TRUNCATED', 'the file became shorter while it was being read');
      done += bytesRead;
    }
    return bytes;
  };
  let head: Uint8Array = new Uint8Array(0);
  return {
    name,
    stats,
    size,
    async peek(length) {
      if (head.length < Math.min(length, size)) head = await read(0, length);
      return head.subarray(0, length);
    },
    async *chunks() {
      for (let position = 0; position < size; position += CHUNK_SIZE) yield read(position, CHUNK_SIZE);
    },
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
    async *chunks() {
      yield* held.splice(0);
      for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
    },
    close: () => stream.destroy(),
  };
}

function openInput(operand: string, range: Range): Input {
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
    return fileInput(operand, fd, stats, range);
  } catch (error) {
    if (!isStandard) fs.closeSync(fd);
    throw error;
  }
}

/** Opens an operand for as long as `work` takes. */
export async function withInput<Result>(
  operand: string,
  range: Range,
  work: (input: Input) => Promise<Result>,
): Promise<Result> {
  const input = openInput(operand, range);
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
