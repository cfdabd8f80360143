import {
  allocate,
  type Bytes,
  type BytesLike,
  checkSize,
  LEVEL,
  type Level,
  readOptions,
  roundUp,
  toBytes,
} from '@x/bitio';
import { MAX_LITERALS, MAX_RUN, MIN_RUN, RLE, RUN, WORD_SIZE } from './constants';
import { checkOneMethod, headerSizeFor, writeHeader } from './framing';
import { HEADER } from './options';
import { cheapestControls } from './rle-optimal';

const FORMAT = 'nds-rle';

export interface RleOptions {
  /** `fast` and `default` both take every run. `max` is the smallest output. */
  level?: Level;
  /** Instead of a level: the very bytes of that tool, padded to a multiple of 4. */
  algorithm?: 'gbagfx';
  /** `false` leaves out the header. */
  header?: boolean;
}

export const RLE_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['gbagfx'], help: "copy a tool's encoder byte for byte" },
  header: HEADER,
} as const;

/** The control byte of the block at `position` for an encoder that takes every run, as far as it goes. */
function greedyControl(input: Uint8Array, position: number): number {
  const limit = Math.min(position + MAX_LITERALS, input.length);
  const lastRunStart = input.length - MIN_RUN;
  let end = position;
  while (end < limit && (end > lastRunStart || input[end] !== input[end + 1] || input[end] !== input[end + 2])) end++;
  if (end > position) return end - position - 1;
  const runLimit = Math.min(position + MAX_RUN, input.length);
  while (end < runLimit && input[end] === input[position]) end++;
  return RUN + end - position - MIN_RUN;
}

/** The most bytes that `compressRle` writes for `size` bytes, with any options. */
export function compressBoundRle(size: number): number {
  checkSize(FORMAT, size);
  return roundUp(headerSizeFor(size) + size + Math.ceil(size / MAX_LITERALS), WORD_SIZE);
}

/** Encodes as RLE, into a new buffer. */
export function compressRle(data: BytesLike, options?: RleOptions): Bytes {
  const { level, algorithm, header } = readOptions(FORMAT, options, RLE_OPTIONS);
  checkOneMethod(FORMAT, level, algorithm);
  const input = toBytes(FORMAT, data);
  const head = header ? writeHeader(FORMAT, RLE, input.length) : [];
  const controls = level === 'max' ? cheapestControls(input) : undefined;
  const file = allocate(FORMAT, compressBoundRle(input.length));
  file.set(head);
  let written = head.length;
  for (let position = 0; position < input.length; ) {
    const control = controls ? controls[position] : greedyControl(input, position);
    file[written++] = control;
    if (control >= RUN) {
      file[written++] = input[position];
      position += control - RUN + MIN_RUN;
    } else {
      for (const end = position + control + 1; position < end; ) file[written++] = input[position++];
    }
  }
  // Without a header, padding would be read as data.
  return file
    .fill(0, written, written + WORD_SIZE)
    .slice(0, algorithm && header ? roundUp(written, WORD_SIZE) : written);
}
