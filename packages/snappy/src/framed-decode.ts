import { allocate, ByteReader, hasText, hex, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkLimit,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
} from '@x/contract';
import type { Steps } from '@x/streams/steps';
import { declaredSize, decodeWhole } from './decode';
import {
  CHECKSUM_SIZE,
  CHUNK_HEADER_SIZE,
  checksumOf,
  FIRST_SKIPPABLE,
  FRAMED,
  IDENTIFIER,
  MAGIC,
  MAX_CHUNK,
  STORED,
} from './framing';

interface DataChunk {
  /** Where the chunk starts in the input. */
  readonly offset: number;
  readonly isStored: boolean;
  readonly checksum: number;
  readonly body: Uint8Array;
  /** The size of its plain bytes. */
  readonly size: number;
}

/** Runs a step of the raw decoder. The chunk is whole, so whatever is wrong inside it is corruption. */
function inChunk<Result>(offset: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CodecError) || error.code === 'LIMIT') throw error;
    const cause = error.message.replace(/^snappy: | \(at byte \d+\)$/g, '');
    throw new CodecError('CORRUPT', FRAMED, `in a compressed chunk, ${cause}`, offset);
  }
}

function readIdentifier(input: ByteReader): void {
  const found = input.bytes.subarray(input.at, input.at + MAGIC.length);
  if (!hasText(found, MAGIC.slice(0, found.length))) {
    throw new CodecError('BAD_MAGIC', FRAMED, `expected the sNaPpY identifier, found ${hex(found)}`, input.offset);
  }
  input.skip(MAGIC.length, 'the sNaPpY identifier');
}

/** The data chunks of a stream, between waits for input as in `Steps`. */
function* readChunks(input: ByteReader, maxOutputSize: number): Generator<number | DataChunk, void, void> {
  let total = 0;
  for (;;) {
    yield CHUNK_HEADER_SIZE;
    const { offset } = input;
    if (offset && !input.available) return;
    if (!offset || input.bytes[input.at] === IDENTIFIER) {
      yield MAGIC.length;
      readIdentifier(input);
      continue;
    }
    const type = input.uint(1, 'a chunk');
    let length = input.uint(3, "a chunk's size");
    if (type >= FIRST_SKIPPABLE) {
      while (length) {
        yield 1;
        const step = Math.min(length, input.available || 1);
        input.skip(step, 'the rest of a skippable chunk');
        length -= step;
      }
      continue;
    }
    if (type > STORED) throw new CodecError('UNSUPPORTED', FRAMED, `chunk type ${type} is reserved`, offset);
    if (length < CHECKSUM_SIZE) throw new CodecError('CORRUPT', FRAMED, 'a chunk has no room for its checksum', offset);
    yield length;
    const checksum = input.uint(CHECKSUM_SIZE, "a chunk's checksum");
    const body = input.take(length - CHECKSUM_SIZE, 'the rest of a chunk');
    const size = type === STORED ? body.length : inChunk(offset, () => declaredSize(body));
    if (size > MAX_CHUNK) {
      throw new CodecError('CORRUPT', FRAMED, `a chunk holds at most ${MAX_CHUNK} bytes, found ${size}`, offset);
    }
    total += size;
    checkLimit(FRAMED, total, maxOutputSize);
    yield { offset, isStored: type === STORED, checksum, body, size };
  }
}

function decodeChunk({ offset, isStored, checksum, body }: DataChunk, output: Bytes): Bytes {
  if (isStored) output.set(body);
  else inChunk(offset, () => decodeWhole(body, output));
  const found = checksumOf(output);
  if (found !== checksum) {
    const message = `expected checksum ${checksum.toString(16)} for a chunk, found ${found.toString(16)}`;
    throw new CodecError('CHECKSUM', FRAMED, message, offset);
  }
  return output;
}

/** Checks the options at once, and returns the steps that decode with them. There is no default limit. */
export function framedDecoder(options: LimitOptions | undefined): (input: ByteReader) => Steps {
  readOptions(FRAMED, options, LIMIT_OPTIONS);
  const maxOutputSize = options?.maxOutputSize ?? Infinity;
  return function* (input) {
    for (const chunk of readChunks(input, maxOutputSize)) {
      yield typeof chunk === 'number' ? chunk : decodeChunk(chunk, allocate(FRAMED, chunk.size));
    }
  };
}

/** Decodes the Snappy framing format (`.sz`), or several such files end to end, into a new buffer. */
export function decompressFramed(data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FRAMED, options, LIMIT_OPTIONS);
  const input = toBytes(FRAMED, data);
  const walk = (visit: (chunk: DataChunk, position: number) => void): number => {
    let position = 0;
    for (const chunk of readChunks(new ByteReader(FRAMED, input), maxOutputSize)) {
      if (typeof chunk === 'number') continue;
      visit(chunk, position);
      position += chunk.size;
    }
    return position;
  };
  // Every chunk states its size, so a first walk finds the total before any memory is taken.
  const size = walk(() => {});
  const output = allocate(FRAMED, size);
  walk((chunk, position) => decodeChunk(chunk, output.subarray(position, position + chunk.size)));
  return output;
}
