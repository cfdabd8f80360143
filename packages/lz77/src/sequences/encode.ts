// Runs a parser and a format's writer over an input of any size, through a window that stays in the cache.
import { allocate, Pieces } from '@x/bitio';
import { type Bytes, CodecError, type Level } from '@x/contract';
import { acquire, type Kernel } from '@x/kernel/host';
import { HISTORY_SIZE, OUTPUT, SEGMENT_SIZE, SEQUENCES, WINDOW } from './layout';

export interface SequenceExports {
  /** Stores the sequences of the segment from `start` to `end` at `SEQUENCES`, and returns where they end. */
  parse(start: i32, end: i32, hashed: i32): i32;
  /** Writes what announces `count` literals (1 or more), and returns its end. It may amend the last two bytes. */
  writeRunHeader(output: i32, count: i32, isFirst: boolean): i32;
  /** Writes one or more sequences, all but the literals of the first, and returns their end. */
  writeSequences(output: i32, sequencesEnd: i32): i32;
}

/** A format's writer, joined to each of the two parsers. */
export interface SequenceEncoder {
  readonly format: string;
  readonly probing: Kernel<SequenceExports>;
  readonly cheapest: Kernel<SequenceExports>;
}

/** Output that fits here is copied only once. */
const OUTPUT_STEP = 0x800000;
/** A literal count must fit a kernel's integers. */
const MAX_INPUT = 0x7fffffff;
const AMENDABLE = 2;

/** Returns `head`, the sequences and last literals of `input`, and `tail`. */
export function encodeSequences(
  { format, probing, cheapest }: SequenceEncoder,
  input: Uint8Array,
  level: Level | undefined,
  head: readonly number[],
  tail: readonly number[],
): Bytes {
  if (input.length > MAX_INPUT) {
    throw new CodecError('LIMIT', format, `the input must be under 2 GiB, found ${input.length} bytes`);
  }
  // Past the step there is room for a run's header and for a segment's sequences.
  const size = OUTPUT + OUTPUT_STEP + (input.length >> 7) + 2 * SEGMENT_SIZE;
  const { run, bytes, words } = acquire(format, level === 'max' ? cheapest : probing, size);
  const pieces = new Pieces();
  bytes.set(head, OUTPUT);
  let output = OUTPUT + head.length;
  /** How much of the input is written. */
  let written = 0;

  function spill(kept: number): void {
    pieces.add(bytes.subarray(OUTPUT, output - kept));
    bytes.copyWithin(OUTPUT, output - kept, output);
    output = OUTPUT + kept;
  }

  // The literals that lead a segment may have begun in any earlier one, so they come straight from the input.
  function writeLiterals(end: number): void {
    if (end > written) output = run.writeRunHeader(output, end - written, written === 0);
    while (written < end) {
      if (output >= OUTPUT + OUTPUT_STEP) spill(0);
      const count = Math.min(end - written, OUTPUT + OUTPUT_STEP - output);
      bytes.set(input.subarray(written, written + count), output);
      output += count;
      written += count;
    }
  }

  for (let position = 0; position < input.length; position += SEGMENT_SIZE) {
    const history = Math.min(position, HISTORY_SIZE);
    const segmentEnd = Math.min(input.length, position + SEGMENT_SIZE);
    const toAddress = WINDOW + history - position;
    bytes.set(input.subarray(position - history, segmentEnd), WINDOW);
    const sequencesEnd = run.parse(position + toAddress, segmentEnd + toAddress, level === 'fast' ? 6 : 5);
    if (sequencesEnd === SEQUENCES) continue;
    writeLiterals(words[SEQUENCES >> 2] - toAddress);
    output = run.writeSequences(output, sequencesEnd);
    written = words[(sequencesEnd >> 2) - 3] + words[(sequencesEnd >> 2) - 2] - toAddress;
    if (output >= OUTPUT + OUTPUT_STEP) spill(AMENDABLE);
  }
  writeLiterals(input.length);
  bytes.set(tail, output);
  output += tail.length;
  if (pieces.size) {
    spill(0);
    return pieces.join(format);
  }
  const result = allocate(format, output - OUTPUT);
  result.set(bytes.subarray(OUTPUT, output));
  return result;
}
