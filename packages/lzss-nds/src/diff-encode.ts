import { allocate, roundUp, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, invalidArgument, readOptions } from '@x/contract';
import { DIFF } from './constants';
import { writeHeader } from './framing';
import type { Prefix } from './header';
import { LETTERS_PREFIX, PAD_TO, type PaddingOptions } from './options';

const FORMAT = 'nds-diff';

export interface DiffOptions extends PaddingOptions {
  /** The width of a unit; 8 by default. 16 needs an even number of bytes. */
  bits?: 8 | 16;
  /** Four letters to put before the header. */
  prefix?: Prefix;
}

export const DIFF_OPTIONS = {
  bits: { type: 'choice', values: [8, 16], default: 8, help: 'width of a unit' },
  prefix: LETTERS_PREFIX,
  padTo: PAD_TO,
} as const;

/**
 * Replaces each unit by its difference from the one before, in a new buffer. This shrinks nothing by itself.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, or an odd number of bytes with `bits: 16`.
 */
export function compressDiff(data: BytesLike, options?: DiffOptions): Bytes {
  const { bits, prefix, padTo = 1 } = readOptions(FORMAT, options, DIFF_OPTIONS);
  const input = toBytes(FORMAT, data);
  if (bits === 16 && input.length % 2) throw invalidArgument(FORMAT, 'the size of 16-bit data', 'even', input.length);
  const header = writeHeader(FORMAT, DIFF + bits / 8, input.length, prefix);
  const end = header.length + input.length;
  const file = allocate(FORMAT, roundUp(end, padTo)).fill(0, end);
  file.set(header);
  const body = file.subarray(header.length);
  let previous = 0;
  if (bits === 8) {
    for (let i = 0; i < input.length; i++) {
      body[i] = input[i] - previous;
      previous = input[i];
    }
  } else {
    for (let i = 0; i < input.length; i += 2) {
      const unit = input[i] | (input[i + 1] << 8);
      body[i] = unit - previous;
      body[i + 1] = (unit - previous) >> 8;
      previous = unit;
    }
  }
  return file;
}
