// Runs the decoding kernel over blocks of any size, through windows that stay in the cache.
import { CodecError, truncated } from '@x/bitio';
import type { Xxhash32 } from '@x/crypto/xxhash32';
import { INPUT_REGISTER, OUTPUT_REGISTER, WINDOW_START } from '@x/kernel';
import { acquire, type Instance } from '@x/kernel/host';
import type * as Exports from './kernels/decode.kernel';
import kernel from './kernels/decode.kernel.ts?compiled';
import { AT_DISTANCE, AT_TOKEN, DISTANCE_TOO_FAR, IN_MATCH, UNCHECKED_EXPANSION } from './kernels/decode-layout';

const WINDOW = 0x10000;
const INPUT_STEP = 0x8000;
/** How much output gathers in the kernel's memory before it is taken, when it has a place to go to. */
export const OUTPUT_STEP = 0x40000;
/** Output of unknown size is copied only once when it fits in one step. This leaves the encoders 19 of the 32 MiB. */
export const UNSIZED_STEP = 0xc00000;
/** Room for a last sequence and a wide copy past an end. */
const SLACK = 1024;
/** The most that one call of the kernel writes. */
const CALL_OUTPUT = OUTPUT_STEP + INPUT_STEP * UNCHECKED_EXPANSION + SLACK;
const OUTPUT_START = WINDOW_START + INPUT_STEP + SLACK + WINDOW;

/** Sees a piece of output as a view, which holds only during the call, and its position in the whole output. */
export type Take = (piece: Uint8Array, position: number) => void;

/** Decodes a series of blocks. It works in shared memory: `park` it before any other code may decode. */
export class Decoder {
  /** Bytes decoded so far. */
  size = 0;
  /** Where in its input the last block stopped, and in which of the kernel's phases. */
  stoppedAt = 0;
  phase = AT_TOKEN;
  /** Sees the output as it is made. */
  declare hash: Xxhash32 | undefined;
  /** Set while the kernel's memory is in use. */
  declare instance: Instance<typeof Exports> | undefined;
  /** The history, while `instance` is not set. */
  declare history: Uint8Array | undefined;
  /** The address that follows the output. */
  output = OUTPUT_START;
  private floor = OUTPUT_START;

  constructor(
    readonly format: string,
    private readonly take: Take,
    private readonly step: number,
  ) {}

  /** Hides the output so far from later blocks, which see `dictionary` instead. */
  restart(dictionary?: Uint8Array): void {
    if (dictionary) this.finish();
    this.history = dictionary;
    this.floor = this.output;
  }

  /** Hands over the output that is still held, and lets go of the shared memory. Returns the size of all output. */
  finish(): number {
    const { instance, output, size } = this;
    if (instance) this.take(instance.bytes.subarray(OUTPUT_START, output), size - output + OUTPUT_START);
    this.instance = undefined;
    this.floor = this.output = OUTPUT_START;
    return size;
  }

  /** The history that is in the kernel's memory, as a view. */
  window(): Uint8Array | undefined {
    return this.instance?.bytes.subarray(Math.max(this.floor, this.output - WINDOW), this.output);
  }

  /** Readies the kernel's memory for `OUTPUT_STEP` more bytes at `output`. */
  makeRoom(): Instance<typeof Exports> {
    // One size for every step: as JavaScript, a kernel that is given a second memory runs slower from then on.
    const instance = this.instance ?? acquire(this.format, kernel, OUTPUT_START + UNSIZED_STEP + CALL_OUTPUT);
    if (this.output > OUTPUT_START + this.step) this.restart(this.window());
    if (!this.instance && this.history) {
      this.floor -= this.history.length;
      instance.bytes.set(this.history, this.floor);
    }
    this.instance = instance;
    return instance;
  }

  /** Takes note of the bytes that were written up to `output`. */
  advance(bytes: Uint8Array, output: number): void {
    this.hash?.update(bytes.subarray(this.output, output));
    this.size += output - this.output;
    this.output = output;
  }

  /**
   * Decodes the block from `start` to `end` of `input`, and returns its plain size. It stops early, with a size
   * above `most`, when there is more than that. `base` is added to the offsets in errors.
   */
  decode(input: Uint8Array, start: number, end: number, most: number, base = 0): number {
    const { format, size: before } = this;
    for (let phase = AT_TOKEN; ; ) {
      const { run, bytes, words } = this.makeRoom();
      const size = Math.min(INPUT_STEP, end - start);
      const isLast = start + size === end;
      // A message is copied whole, which costs less than making a view of its block.
      const isMessage = input.length < 1024;
      const from = WINDOW_START + (isMessage ? start : 0);
      bytes.set(isMessage ? input : input.subarray(start, start + size), WINDOW_START);
      const outputEnd = this.output + Math.min(OUTPUT_STEP, most + 1 + before - this.size);
      this.phase = phase = run.decode(from, from + size, this.output, outputEnd, this.floor, phase);
      this.stoppedAt = start += words[INPUT_REGISTER >> 2] - from;
      this.advance(bytes, words[OUTPUT_REGISTER >> 2]);
      const decoded = this.size - before;
      if (decoded > most || (start === end && phase === AT_DISTANCE)) return decoded;
      if (phase > IN_MATCH) {
        const fault = phase === DISTANCE_TOO_FAR ? 'starts before the data' : 'has distance 0 or is too long';
        throw new CodecError('CORRUPT', format, `a match ${fault}`, base + start);
      }
      if (isLast && phase < IN_MATCH) throw truncated(format, 'the rest of a block', base + end);
    }
  }
}

/** Appends bytes that were not compressed. */
export function store(decoder: Decoder, plain: Uint8Array): void {
  for (let at = 0; at < plain.length; at += OUTPUT_STEP) {
    const piece = plain.subarray(at, at + OUTPUT_STEP);
    const { bytes } = decoder.makeRoom();
    bytes.set(piece, decoder.output);
    decoder.advance(bytes, decoder.output + piece.length);
  }
}

/** Hands over the output and lets go of the shared memory, but keeps the history. */
export function park(decoder: Decoder): void {
  if (decoder.instance) decoder.restart(decoder.window()?.slice());
}
