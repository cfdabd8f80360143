// Finding where a compressed stream ends: in a larger file such as a ROM, or before bytes that are left over.
import { allocate } from '@x/bitio';
import { isFill as isRun } from '@x/bitio/padding';
import { CodecError, type CodecFormat, checkLimit, MAX_OUTPUT_SIZE } from '@x/contract';
import { magicLength } from './recognise';
import type { Options } from './table';

/** The first buffer that is tried for output of unknown size. */
const FIRST_ROOM = 0x400000;
/** Few files expand to more than this many times their size. Memory that is not written to costs next to nothing. */
const GUESSED_RATIO = 16;
/** Streams are padded to a multiple of 4 bytes with whatever was in the encoder's memory. */
const MAX_LOOSE_PADDING = 3;

export interface Decoded {
  plain: Uint8Array;
  /** The bytes of input that the stream takes up. All of them, for a format that cannot tell. */
  consumed: number;
}

/** Gives `size` bytes of a buffer that the caller uses again and again, since fresh memory costs more than decoding. */
export type Lender = (size: number) => Uint8Array;

/** Whether the bytes after a stream only fill space: padding to a word, a run of one value, or one and then the other. */
export function isFill(rest: Uint8Array): boolean {
  if (rest.length <= MAX_LOOSE_PADDING || isRun(rest)) return true;
  const run = rest.subarray(MAX_LOOSE_PADDING);
  return run.length > MAX_LOOSE_PADDING && isRun(run);
}

/** Whether other data after the stream could have caused this error. */
export function mayBeTrailing(error: unknown): error is CodecError {
  return (
    error instanceof CodecError && ['BAD_MAGIC', 'CORRUPT', 'TRUNCATED'].includes(error.code) && error.offset !== 0
  );
}

function splitLimit({ maxOutputSize = MAX_OUTPUT_SIZE.default, ...rest }: Options): [limit: number, rest: Options] {
  return [Number(maxOutputSize), rest];
}

/**
 * Decodes in one pass, into a buffer of the size that the header states or else of a generous guess. `undefined`
 * wherever `decode` might answer otherwise, so that its result or its error stands.
 */
function decodeOnce(codec: CodecFormat, file: Uint8Array, options: Options, lend?: Lender): Decoded | undefined {
  const [limit, intoOptions] = splitLimit(options);
  // With some options, such as for a stream without its header, the size of the buffer has a meaning of its own.
  if (!codec.decodeInto || Object.keys(intoOptions).length) return undefined;
  try {
    // Of joined files, the first header does not tell the whole size.
    const { size } = ((!codec.joinable && codec.readHeader?.(file)) || {}) as { size?: number };
    if (size !== undefined && size > limit) return undefined;
    const room = size ?? Math.min(Math.max(GUESSED_RATIO * file.length, lend ? FIRST_ROOM : 0), limit);
    const output = lend?.(room) ?? allocate(codec.id, room);
    const { written, consumed } = codec.decodeInto(file, output);
    // A format that can write padding also reads past it.
    const isWhole = consumed === file.length || ('padTo' in codec.options.encode && isFill(file.subarray(consumed)));
    if (!isWhole) return undefined;
    return { plain: lend || written === room ? output.subarray(0, written) : output.slice(0, written), consumed };
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** What `decode` gives for a whole file, and how much of the file it used. With `lend`, `plain` may be lent memory. */
export function decodeMeasured(codec: CodecFormat, file: Uint8Array, options: Options = {}, lend?: Lender): Decoded {
  if (!codec.joinable) return decodeOnce(codec, file, options, lend) ?? decodeTwice(codec, file, options);
  // A decoder of joined files reads to the end, or refuses what it finds there.
  const lent = lend && decodeOnce(codec, file, options, lend);
  return lent ?? { plain: codec.decode(file, options), consumed: file.length };
}

/** The second pass writes the same bytes again, for only `decodeInto` tells where the stream ends. */
function decodeTwice(codec: CodecFormat, data: Uint8Array, options: Options): Decoded {
  const plain = codec.decode(data, options);
  return { plain, consumed: codec.decodeInto?.(data, plain, splitLimit(options)[1]).consumed ?? data.length };
}

/** For a format whose `decode` refuses what follows the stream, and whose size is not known. */
function decodeGrowing(codec: CodecFormat, data: Uint8Array, options: Options): Decoded | undefined {
  const [limit, intoOptions] = splitLimit(options);
  for (let room = Math.min(FIRST_ROOM, limit); codec.decodeInto; room = Math.min(4 * room, limit)) {
    const output = allocate(codec.id, room);
    try {
      const { written, consumed } = codec.decodeInto(data, output, intoOptions);
      return { plain: output.subarray(0, written), consumed };
    } catch (error) {
      if (!(error instanceof CodecError) || error.code !== 'OUTPUT_TOO_SMALL') throw error;
      checkLimit(codec.id, room + 1, limit);
    }
  }
  return undefined;
}

/** For a format that marks its own end but has no `decodeInto` to tell it. `error` is what decoding all of `data` threw. */
function decodeToOwnEnd(
  codec: CodecFormat,
  data: Uint8Array,
  options: Options,
  error: CodecError,
): Decoded | undefined {
  let end: number | undefined;
  if (!codec.joinable) {
    const found = codec.scan?.open(data, splitLimit(options)[0])(0);
    if (typeof found === 'object') end = found.size;
  } else if (codec.scan && error.code === 'CORRUPT' && !magicLength(codec, data.subarray(error.offset))) {
    // The decoder looked for another file there. With its magic number, that would be a damaged part of this one.
    end = error.offset;
  }
  try {
    return end ? { plain: codec.decode(data.subarray(0, end), options), consumed: end } : undefined;
  } catch {
    // The fault was inside the stream.
    return undefined;
  }
}

/** Decodes the stream at the start of `data`, whatever follows it. `plain` may be a view of a larger buffer. */
export function decodeEmbedded(codec: CodecFormat, data: Uint8Array, options: Options = {}): Decoded {
  try {
    return decodeTwice(codec, data, options);
  } catch (error) {
    if (!mayBeTrailing(error)) throw error;
    const decoded = decodeGrowing(codec, data, options) ?? decodeToOwnEnd(codec, data, options, error);
    if (decoded) return decoded;
    throw error;
  }
}
