// Compressed data somewhere inside a larger file, such as a ROM.
import { type Decoded, decodeEmbedded, mayBeTrailing } from '@x/codecs/internal';
import { advise, codeOf } from '../errors';
import type { Flags } from '../flags';
import { type Input, readWhole } from '../io/input';
import type { Reading } from '../recognise';

/** Nearly every stream ends within this, so the rest of a disc image is not read. */
const FIRST_WINDOW = 0x1000000;

export interface Embedded extends Decoded {
  /** The input as far as it was read, which may be past the stream's end. */
  data: Uint8Array;
}

/** Whether the data starts at `--offset` and only decoding can tell where it ends. */
export function isEmbedded({ offset, length }: Flags): boolean {
  return offset !== undefined && length === undefined;
}

/** Decodes the stream at the start of `input`, whatever follows it. */
export async function readEmbedded({ codec, options, isGuessed }: Reading, input: Input): Promise<Embedded> {
  const decodeIn = (data: Uint8Array): Embedded => ({ ...decodeEmbedded(codec, data, options), data });
  try {
    const window = await input.peek(FIRST_WINDOW);
    if (window.length === FIRST_WINDOW) {
      try {
        const embedded = decodeIn(window);
        if (embedded.consumed < window.length) return embedded;
      } catch (error) {
        if (codeOf(error) !== 'TRUNCATED') throw error;
      }
    }
    const embedded = decodeIn(await readWhole(input));
    if (isGuessed) codec.checkGuess?.(embedded.data.subarray(0, embedded.consumed), options);
    return embedded;
  } catch (error) {
    throw mayBeTrailing(error) ? advise(error, 'if other data follows it, give its size with --length') : error;
  }
}
