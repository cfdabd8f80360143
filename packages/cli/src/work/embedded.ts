// Compressed data somewhere inside a larger file, such as a ROM.
import { CodecError, type CodecFormat } from '@x/bitio';
import { codeOf } from '../errors';
import { type Input, readWhole } from '../io/input';
import type { Options } from '../options';

/** Nearly every stream ends within this, so the rest of a disc image is not read. */
const FIRST_WINDOW = 0x1000000;

export interface Embedded {
  plain: Uint8Array;
  /** The input as far as it was read, which may be past the stream's end. */
  data: Uint8Array;
  /** The bytes of it that the stream takes up. */
  consumed: number;
}

function decodeStart(codec: CodecFormat, data: Uint8Array, options: Options): Embedded {
  const plain = codec.decode(data, options);
  // Once more into a buffer, for only that call tells where the stream ends.
  const { maxOutputSize: _, ...rest } = options;
  const consumed = codec.decodeInto?.(data, plain, rest).consumed ?? data.length;
  return { plain, data, consumed };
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
    const mayBeTrailing = error instanceof CodecError && ['BAD_MAGIC', 'CORRUPT', 'TRUNCATED'].includes(error.code);
    if (mayBeTrailing && error.offset !== 0) error.message += '; if other data follows it, give its size with --length';
    throw error;
  }
}
