import { allocate, Pieces, roundUp, toBytes } from '@x/bitio';
import { ALGORITHM_HELP, type Bytes, type BytesLike, chooseMethod, LEVEL, type Level, readOptions } from '@x/contract';
import { MAX_LITERALS, MAX_RUN, MIN_RUN, RLE, RUN } from './constants';
import { checkedPadding, writeHeader } from './framing';
import type { AnyPrefix } from './header';
import { ANY_PREFIX, HEADER, PAD_TO, type PaddingOptions } from './options';
import { cheapestControls } from './rle-optimal';

const FORMAT = 'nds-rle';
const PIECE_SIZE = 0x10000;
/** From about this many literals, a call into the engine copies faster than a loop. */
const LONG_BLOCK = 48;

export interface RleOptions extends PaddingOptions {
  /** `fast` and `default` both take every run. `max` is the smallest output. */
  level?: Level;
  /** Instead of a level: the very bytes of that tool. It makes `padTo` 4 by default. */
  algorithm?: 'gbagfx';
  /** `false` leaves out the header. */
  header?: boolean;
  /** What to put before the header. */
  prefix?: AnyPrefix;
}

export const RLE_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['gbagfx'], help: ALGORITHM_HELP },
  header: HEADER,
  prefix: ANY_PREFIX,
  padTo: PAD_TO,
} as const;

/** The control byte of the block at `position` for an encoder that takes every run, as far as it goes. */
function greedyControl(input: Uint8Array, position: number): number {
  const limit = Math.min(position + MAX_LITERALS, input.length);
  const lastRunStart = input.length - MIN_RUN;
  let end = position;
  while (end < limit) {
    // Two bytes that differ rule out a run from both positions that would hold them.
    if (end > lastRunStart || input[end + 1] !== input[end + 2]) end += 2;
    else if (input[end] !== input[end + 1]) end++;
    else break;
  }
  if (end > position) return Math.min(end, limit) - position - 1;
  const runLimit = Math.min(position + MAX_RUN, input.length);
  while (end < runLimit && input[end] === input[position]) end++;
  return RUN + end - position - MIN_RUN;
}

/**
 * Encodes as RLE, into a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressRle(data: BytesLike, options?: RleOptions): Bytes {
  const checked = readOptions(FORMAT, options, RLE_OPTIONS);
  const method = chooseMethod(FORMAT, checked);
  const padTo = checkedPadding(FORMAT, checked);
  const input = toBytes(FORMAT, data);
  const output = new Pieces();
  if (checked.header) output.add(writeHeader(FORMAT, RLE, input.length, checked.prefix));
  const controls = method === 'max' ? cheapestControls(input) : undefined;
  const piece = allocate(FORMAT, Math.min(input.length, PIECE_SIZE) + 1 + MAX_LITERALS);
  for (let position = 0; position < input.length; ) {
    let written = 0;
    while (position < input.length && written + 1 + MAX_LITERALS <= piece.length) {
      const control = controls ? controls[position] : greedyControl(input, position);
      piece[written++] = control;
      if (control >= RUN) {
        piece[written++] = input[position];
        position += control - RUN + MIN_RUN;
      } else if (control >= LONG_BLOCK) {
        piece.set(input.subarray(position, position + control + 1), written);
        position += control + 1;
        written += control + 1;
      } else {
        for (const end = position + control + 1; position < end; ) piece[written++] = input[position++];
      }
    }
    output.add(piece.subarray(0, written));
  }
  return output.join(FORMAT, roundUp(output.size, padTo));
}
