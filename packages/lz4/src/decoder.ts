// Runs the decoding kernel over blocks of any size, through windows that stay in the cache.
import { CodecError, truncated } from '@x/bitio';
import type { Xxhash32 } from '@x/crypto/xxhash32';
import { BAD_DISTANCE, FULL, INPUT_REGISTER, OUTPUT_REGISTER, STARVED, WINDOW_START } from '@x/kernel';
import { acquire, type Instance } from '@x/kernel/host';
import type * as Exports from './kernels/decode.kernel';
import kernel from './kernels/decode.kernel.ts?compiled';
import { AT_DISTANCE, AT_TOKEN, DISTANCE, PHASE } from './kernels/decode-layout';

const WINDOW = 0x10000;
const INPUT_STEP = 0x8000;
/** Room for a short match and a wide copy past an end. */
const SLACK = 512;
const HISTORY_START = WINDOW_START + INPUT_STEP + SLACK;
const OUTPUT_START = HISTORY_START + WINDOW;

/** How much output gathers in the kernel's memory before it is taken, when it has a place to go to. */
export const OUTPUT_STEP = 0x20000;

/** Sees a piece of output as a view, which holds only during the call, and its position in the whole output. */
export type Take = (piece: Uint8Array, position: number) => void;

/** Decodes a series of blocks. It works in shared memory: `park` it before any other code may decode. */
export class Decoder {
  /** Bytes decoded so far. */
  size = 0;
  /** Sees the output as it is made. */
  hash: Xxhash32 | undefined;
  /** Where in its `bytes` the last block stopped. */
  stoppedAt = 0;
  /** The id of a dictionary that the data names but the caller has not given. */
  missingDictionary: number | undefined;

  private instance: Instance<typeof Exports> | undefined;
  /** The history, while it is not in the kernel's memory. */
  private parked: Uint8Array | undefined;
  private floor = OUTPUT_START;
  private output = OUTPUT_START;

  constructor(
    readonly format: string,
    private readonly take: Take,
    private readonly step: number,
  ) {}

  /** Hides the output so far from later blocks, which see `dictionary` instead. */
  restart(dictionary?: Uint8Array): void {
    if (dictionary) this.finish();
    this.parked = dictionary;
    this.floor = this.output;
  }

  /** Hands over the output that is still held, and lets go of the shared memory and the history in it. */
  finish(): void {
    const held = this.output - OUTPUT_START;
    if (held)
      this.take((this.instance as Instance<unknown>).bytes.subarray(OUTPUT_START, this.output), this.size - held);
    this.instance = undefined;
    this.floor = this.output = OUTPUT_START;
  }

  /** Like `finish`, but later blocks still see the history. With `isBrief` it is left where it lies, not copied. */
  park(isBrief?: boolean): void {
    const history = this.instance?.bytes.subarray(Math.max(this.floor, this.output - WINDOW), this.output);
    if (history) this.parked = isBrief ? history : history.slice();
    this.finish();
  }

  /** Appends bytes that were not compressed. */
  store(plain: Uint8Array): void {
    for (let at = 0; at < plain.length; at += INPUT_STEP) {
      const piece = plain.subarray(at, at + INPUT_STEP);
      const { bytes } = this.makeRoom();
      bytes.set(piece, this.output);
      this.advance(bytes, this.output + piece.length);
    }
  }

  /**
   * Decodes the block from `start` to `end` of `input`, and returns its plain size. It stops early, with a size
   * above `most`, when there is more than that. `base` is added to the offsets in errors.
   */
  decode(input: Uint8Array, start: number, end: number, most: number, base = 0): number {
    const { format, size: before } = this;
    let from = 0;
    let inputEnd = 0;
    this.makeRoom().words[PHASE >> 2] = AT_TOKEN;
    for (let status = STARVED; this.size - before <= most; ) {
      const { run, bytes, words } = this.makeRoom();
      if (status === STARVED) {
        const size = Math.min(INPUT_STEP, end - start);
        from = WINDOW_START;
        inputEnd = from + size;
        bytes.set(size < input.length ? input.subarray(start, start + size) : input, from);
      }
      const isLast = start + inputEnd - from === end;
      const outputEnd = Math.min(OUTPUT_START + this.step, this.output + most + 1 + before - this.size);
      status = run.decode(from, inputEnd, this.output, outputEnd, this.floor);
      start += words[INPUT_REGISTER >> 2] - from;
      from = words[INPUT_REGISTER >> 2];
      this.advance(bytes, words[OUTPUT_REGISTER >> 2]);
      if (status === FULL || (status === STARVED && !isLast)) continue;
      if (status === STARVED) {
        if (start === end && words[PHASE >> 2] === AT_DISTANCE) break;
        throw truncated(format, 'the rest of a block', base + end);
      }
      const distance = words[DISTANCE >> 2];
      if (status === BAD_DISTANCE && distance && this.missingDictionary !== undefined) {
        throw new CodecError('DICTIONARY_REQUIRED', format, `pass dictionary ${this.missingDictionary}`, base + start);
      }
      const message =
        status === BAD_DISTANCE
          ? `a match distance of ${distance} is outside the ${this.output - this.floor} bytes before it`
          : 'a length is too long for a block';
      throw new CodecError('CORRUPT', format, message, base + start);
    }
    this.stoppedAt = start;
    return this.size - before;
  }

  private makeRoom(): Instance<typeof Exports> {
    const instance = this.instance ?? acquire(this.format, kernel, OUTPUT_START + this.step + INPUT_STEP + SLACK);
    if (this.output >= OUTPUT_START + this.step) this.park(true);
    if (!this.instance && this.parked) {
      this.floor -= this.parked.length;
      instance.bytes.set(this.parked, this.floor);
    }
    this.instance = instance;
    return instance;
  }

  private advance(bytes: Uint8Array, output: number): void {
    this.hash?.update(bytes.subarray(this.output, output));
    this.size += output - this.output;
    this.output = output;
  }
}
