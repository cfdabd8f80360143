// Runs the decoding kernel over blocks of any size, through windows that stay in the cache.
import { CodecError, truncated } from '@x/bitio';
import type { Take } from '@x/bitio/gather';
import type { Xxhash32 } from '@x/crypto/xxhash32';
import { OUTPUT_REGISTER, WINDOW_START } from '@x/kernel';
import { acquire, type Instance } from '@x/kernel/host';
import { LONG, MIN_MATCH } from './kernels/block-format';
import type * as Exports from './kernels/decode.kernel';
import kernel from './kernels/decode.kernel.ts?compiled';

export const WINDOW = 0x10000;
const INPUT_STEP = 0x8000;
/** How much output gathers in the kernel's memory before it is taken, when it has a place to go to. */
export const OUTPUT_STEP = 0x40000;
/** Output of unknown size is copied only once when it fits in one step. This leaves the encoders 19 of the 32 MiB. */
export const UNSIZED_STEP = 0xc00000;
/** Room for a run of length bytes or a wide copy past an end. */
const SLACK = 1024;
/** The kernel copies a short match without a look at the end of the output: 32 bytes for 4 of input. */
const UNCHECKED_EXPANSION = 8;
/** The most that one call of the kernel writes. */
const CALL_OUTPUT = OUTPUT_STEP + INPUT_STEP * UNCHECKED_EXPANSION + SLACK;
const OUTPUT_START = WINDOW_START + INPUT_STEP + SLACK + WINDOW;

/**
 * Decodes a series of blocks. It works in shared memory: before other code may decode, `flush` it and copy its `window`,
 * and `restart` it with that afterwards.
 */
export class Decoder {
  /** Bytes decoded so far. */
  size = 0;
  /** Where in its input the last block stopped. */
  at = 0;
  /** The distance of a match that was refused. */
  declare distance: number | undefined;
  /** Sees the output as it is made. */
  declare hash: Xxhash32 | undefined;
  declare readonly format: string;
  /** The address that follows the output. */
  #output = OUTPUT_START;
  /** The address of the oldest byte that a match may copy. */
  #floor = OUTPUT_START;
  readonly #take: Take;
  readonly #step: number;
  readonly #instance: Instance<typeof Exports>;

  constructor(format: string, take: Take, step: number) {
    this.format = format;
    this.#take = take;
    this.#step = step;
    this.#instance = acquire(format, kernel, OUTPUT_START + UNSIZED_STEP + CALL_OUTPUT);
  }

  /** Hides the output so far from later blocks, which see `history` instead. */
  restart(history?: Uint8Array): void {
    this.#floor = this.#output;
    if (history) {
      this.flush();
      this.#floor -= history.length;
      this.#instance.bytes.set(history, this.#floor);
    }
  }

  /** Hands over the output that is still held, and forgets the history. Returns the size of all output. */
  flush(): number {
    const held = this.#output - OUTPUT_START;
    if (held) this.#take(this.#instance.bytes.subarray(OUTPUT_START, this.#output), this.size - held);
    this.#floor = this.#output = OUTPUT_START;
    return this.size;
  }

  /** The history, as a view. */
  window(): Uint8Array {
    return this.#instance.bytes.subarray(this.#floor, this.#output).subarray(-WINDOW);
  }

  /** Takes note of `size` bytes that were written at `#output`. */
  #advance(size: number): void {
    this.hash?.update(this.#instance.bytes.subarray(this.#output, this.#output + size));
    this.#output += size;
    this.size += size;
  }

  /** Leaves room for `CALL_OUTPUT` more bytes. */
  #makeRoom(): void {
    if (this.#output > OUTPUT_START + this.#step) this.restart(this.window());
  }

  /** Appends bytes that were not compressed. */
  store(plain: Uint8Array): void {
    for (let at = 0; at < plain.length; at += WINDOW) {
      const piece = plain.subarray(at, at + WINDOW);
      this.#makeRoom();
      this.#instance.bytes.set(piece, this.#output);
      this.#advance(piece.length);
    }
  }

  /**
   * Decodes the block from `start` to `end` of `input`, and returns its plain size. It stops early, with a size
   * above `most`, when there is more than that. `base` is added to the offsets in errors.
   */
  decode(input: Uint8Array, start: number, end: number, most: number, base = 0): number {
    const { run, bytes, words } = this.#instance;
    const before = this.size;
    const room = (): number => most + before - this.size;
    const next = (): number => {
      if (this.at < end) return input[this.at++];
      throw truncated(this.format, 'the rest of a block', base + end);
    };
    const lengthOf = (length: number): number => {
      for (let byte = length === LONG ? 255 : 0; byte === 255; length += byte) byte = next();
      return length;
    };
    for (this.at = start; room() >= 0; ) {
      const loaded = Math.min(end, this.at + INPUT_STEP);
      // A message is copied whole, which costs less than making a view of its block.
      const isMessage = input.length < SLACK;
      const origin = WINDOW_START - (isMessage ? 0 : this.at);
      bytes.set(isMessage ? input : input.subarray(this.at, loaded), WINDOW_START);
      this.#makeRoom();
      const outputEnd = this.#output + Math.min(OUTPUT_STEP, room());
      this.at = run.decode(origin + this.at, origin + loaded, this.#output, outputEnd, this.#floor) - origin;
      this.#advance(words[OUTPUT_REGISTER >> 2] - this.#output);
      if (room() < 0) break;

      // The sequence at which the kernel stopped: the last, a faulty one, or one that passes the end of a window.
      const token = next();
      let length = lengthOf(token >> 4);
      if (this.at + length > loaded) this.store(input.subarray(this.at, Math.min(end, this.at + length)));
      else this.#advance(length);
      this.at += length;
      if (this.at === end || room() < 0) break;
      let distance = next() + next() * 256;
      if (!distance || distance > this.#output - this.#floor) {
        this.distance = distance;
        throw new CodecError('CORRUPT', this.format, `distance ${distance} is outside the data`, base + this.at - 2);
      }
      for (length = lengthOf(token & LONG) + MIN_MATCH; length && room() >= 0; ) {
        const piece = this.window().subarray(-distance).subarray(0, length);
        this.store(piece);
        length -= piece.length;
        // What repeats at one distance does so at twice that, once it has been copied.
        if (distance * 2 < WINDOW) distance *= 2;
      }
    }
    return this.size - before;
  }
}
