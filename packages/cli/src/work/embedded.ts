// Compressed data somewhere inside a larger file, such as a ROM.
import { allocate } from '@x/bitio';
import { CodecError, type CodecFormat, checkLimit, MAX_OUTPUT_SIZE } from '@x/contract';
import { codeOf } from '../errors';
import { type Input, readWhole } from '../io/input';
import type { Options } from '../options';

/** Nearly every stream ends within this, so the rest of a disc image is not read. */
const FIRST_WINDOW = 0x1000000;
const FIRST_ROOM = 0x400000;

export interface Embedded {
  plain: Uint8Array;
  /** The input as far as it was read, which may be past the stream's end. */
  data: Uint8Array;
  /** The bytes of it that the stream takes up. */
  consumed: number;
}

/** Whether other data after the stream could have caused this error. */
function mayBeTrailing(error: unknown): error is CodecError {
  return (
    error instanceof CodecError && ['BAD_MAGIC', 'CORRUPT', 'TRUNCATED'].includes(error.code) && error.offset !== 0
  );
}

/** For a format whose `decode` refuses what follows the stream, and whose size is not known. */
function decodeIntoGrowing(
  codec: CodecFormat,
  data: Uint8Array,
  options: Options,
  limit: number,
): Embedded | undefined {
  for (let room = Math.min(FIRST_ROOM, limit); codec.decodeInto; room = Math.min(4 * room, limit)) {
    const output = allocate(codec.id, room);
    try {
      const { written, consumed } = codec.decodeInto(data, output, options);
      return { plain: output.subarray(0, written), data, consumed };
    } catch (error) {
      if (codeOf(error) !== 'OUTPUT_TOO_SMALL') throw error;
      checkLimit(codec.id, room + 1, limit);
    }
  }
  return undefined;
}

function decodeStart(codec: CodecFormat, data: Uint8Array, options: Options): Embedded {
  const { maxOutputSize = MAX_OUTPUT_SIZE.default, ...intoOptions } = options;
  let plain: Uint8Array;
  try {
    plain = codec.decode(data, options);
  } catch (error) {
    const embedded = mayBeTrailing(error) && decodeIntoGrowing(codec, data, intoOptions, Number(maxOutputSize));
    if (embedded) return embedded;
    throw error;
  }
  // Once more into a buffer, for only that call tells where the stream ends.
  return { plain, data, consumed: codec.decodeInto?.(data, plain, intoOptions).consumed ?? data.length };
}

/** Decodes the stream at the start of `input`, whatever follows it. */
export async function decodeEmbedded(codec: CodecFormat, input: Input, options: Options): Promise<Embedded> {
  try {
    const window = await input.peek(FIRST_WINDOW);
    if (window.length === FIRST_WINDOW) {
      try {
        const embedded = decodeStart(codec, window, options);
        if (embedded.consumed < window.length) return embedded;
      } catch (error) {
        if (codeOf(error) !== 'TRUNCATED') throw error;
      }
    }
    return decodeStart(codec, await readWhole(input), options);
  } catch (error) {
    if (mayBeTrailing(error)) error.message += '; if other data follows it, give its size with --length';
    throw error;
  }
}
