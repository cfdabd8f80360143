// Runs an LZ decoder over input and output of any size, through two windows that stay in the cache.

import { gather, type Take, takeInto } from '@x/bitio/gather';
import { type Bytes, CodecError, checkLimit } from '@x/contract';
import { acquire, type Kernel } from './host';
import { BAD_DISTANCE, FULL, INPUT_REGISTER, OUTPUT_REGISTER, STARVED, STATE, WINDOW_START } from './layout';

export interface WindowedExports {
  /**
   * Decodes whole tokens until `output` reaches `outputEnd` or it must stop for another reason, and returns why.
   * It resumes from its `STATE`, and stores both registers before it returns. `floor` is the oldest byte that a match
   * may copy. It may read `SLACK` bytes past the input, and write `overrun + SLACK` past the output.
   */
  decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32;
}

export interface WindowedDecoder {
  readonly format: string;
  readonly kernel: Kernel<WindowedExports>;
  /** The farthest that a match reaches back. */
  readonly window: number;
  /** The most that a token can pass `outputEnd` by. */
  readonly overrun: number;
  /** Handed to the kernel, for one that serves several variants. */
  readonly mode?: number;
}

export interface WindowedInput {
  readonly bytes: Uint8Array;
  /** Where the tokens begin. */
  readonly start: number;
  /** What stands before the output: a dictionary, or earlier blocks. */
  readonly history?: Uint8Array;
}

export interface Stop {
  /** The kernel's reason. `STARVED` means that the input has ended, and `FULL` that the goal was reached. */
  readonly status: number;
  /** The offset in the input of the first byte not used. */
  readonly consumed: number;
  /** Bytes decoded. The last token may take this past the goal. */
  readonly produced: number;
  /** The kernel's memory, for reading its `STATE`. */
  readonly words: Int32Array;
}

/** The widest copy of any kernel is four vectors of 16 bytes, and it may start at the very end of a window. */
const SLACK = 4 * 16;
const INPUT_STEP = 0x10000;
const OUTPUT_START = WINDOW_START + INPUT_STEP + SLACK;
const OUTPUT_STEP = 0x40000;
/** Output of unknown size is copied only once when it fits in one step. */
const UNSIZED_STEP = 0x800000;

export function badDistance(format: string, produced: number, offset: number): CodecError {
  return new CodecError('CORRUPT', format, `a match starts outside the ${produced} bytes decoded so far`, offset);
}

/** `input`, or a copy of it if writing to `output` would spoil it. */
export function apartFrom(output: Uint8Array, input: Uint8Array): Uint8Array {
  const gap = output.byteOffset - input.byteOffset;
  return output.buffer === input.buffer && gap < input.length && -gap < output.length ? new Uint8Array(input) : input;
}

/** Decodes until `goal` bytes are out or the kernel stops. `take` sees the output piece by piece, as views. */
export function pump(
  decoder: WindowedDecoder,
  { bytes: input, start, history }: WindowedInput,
  goal: number,
  take: Take,
  step = OUTPUT_STEP,
): Stop {
  const { format, window } = decoder;
  const base = OUTPUT_START + window;
  const { run, bytes, words } = acquire(format, decoder.kernel, base + step + decoder.overrun + SLACK);
  let floor = base;
  if (history) {
    floor -= Math.min(history.length, window);
    bytes.set(history.subarray(history.length - (base - floor)), floor);
  }
  words.fill(0, STATE >> 2, (STATE + 64) >> 2);

  let consumed = start;
  let produced = 0;
  let output = base;
  let from = 0;
  let inputEnd = 0;
  let status = STARVED;
  for (;;) {
    if (status === STARVED) {
      const piece = input.subarray(consumed, consumed + INPUT_STEP);
      bytes.set(piece, WINDOW_START);
      from = WINDOW_START;
      inputEnd = from + piece.length;
    }
    const isLast = consumed + inputEnd - from >= input.length;
    status = run.decode(from, inputEnd, output, base + Math.min(step, goal - produced), floor, decoder.mode ?? 0);
    consumed += words[INPUT_REGISTER >> 2] - from;
    from = words[INPUT_REGISTER >> 2];
    output = words[OUTPUT_REGISTER >> 2];
    if (status === STARVED && !isLast) continue;
    if (status === BAD_DISTANCE) throw badDistance(format, produced + output - base, consumed);
    take(bytes.subarray(base, Math.min(output, base + goal - produced)), produced);
    produced += output - base;
    if (status !== FULL || produced >= goal) return { status, consumed, produced, words };
    floor = OUTPUT_START;
    bytes.copyWithin(floor, output - window, output);
    output = base;
  }
}

/** Decodes into `output` until `goal` bytes are out. What does not fit there is counted and dropped. */
export function pumpInto(decoder: WindowedDecoder, input: WindowedInput, output: Uint8Array, goal: number): Stop {
  return pump(decoder, { ...input, bytes: apartFrom(output, input.bytes) }, goal, takeInto(output));
}

/** Decodes a stream that does not state its size. `checkEnd` throws unless the stream stopped where it may. */
export function pumpUnsized(
  decoder: WindowedDecoder,
  input: WindowedInput,
  maxOutputSize: number,
  checkEnd: (stop: Stop) => void,
): Bytes {
  const { format } = decoder;
  return gather(format, input.bytes.length, (take) => {
    const stop = pump(decoder, input, maxOutputSize + 1, take, UNSIZED_STEP);
    checkLimit(format, stop.produced, maxOutputSize);
    checkEnd(stop);
    return stop.produced;
  });
}
