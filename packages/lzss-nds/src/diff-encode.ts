import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, invalidArgument, readOptions } from '@x/contract';
import { DIFF } from './constants';
import { writeHeader } from './framing';

const FORMAT = 'nds-diff';

export interface DiffOptions {
  /** The width of a unit; 8 by default. 16 needs an even number of bytes. */
  bits?: 8 | 16;
}

export const DIFF_OPTIONS = { bits: { type: 'choice', values: [8, 16], default: 8, help: 'width of a unit' } } as const;

/** Replaces each unit by its difference from the one before, in a new buffer. This shrinks nothing by itself. */
export function compressDiff(data: BytesLike, options?: DiffOptions): Bytes {
  const { bits } = readOptions(FORMAT, options, DIFF_OPTIONS);
  const input = toBytes(FORMAT, data);
  if (bits === 16 && input.length % 2) throw invalidArgument(FORMAT, 'the size of 16-bit data', 'even', input.length);
  const header = writeHeader(FORMAT, DIFF + bits / 8, input.length);
  const file = allocate(FORMAT, header.length + input.length);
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
