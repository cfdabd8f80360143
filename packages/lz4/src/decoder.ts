// Runs the decoding kernel over blocks of any size, through windows that stay in the cache.

import type { Take } from '@x/bitio/gather';
import { type Bytes, truncated } from '@x/contract';
import type { Xxhash32 } from '@x/crypto/xxhash32';
import { HALF_PAGE, OUTPUT_REGISTER, WINDOW_START } from '@x/kernel';
import { acquire } from '@x/kernel/host';
import { WINDOW } from './constants';
import { badDistance } from './distance';
import { LONG, MIN_MATCH } from './kernels/block-format';
import type * as Exports from './kernels/decode.kernel';
import kernel from './kernels/decode.kernel.ts?compiled';
import { BLOCK_END_REGISTER } from './kernels/decode-layout';

const INPUT_STEP = 0x10000;
/** How much output gathers in the kernel's memory before it is taken, when it has a place to go to. */
export const OUTPUT_STEP = 0x80000;
/** Below this address lie the registers, the input, room to read past the input, and the history. */
const OUTPUT_START = 2 * INPUT_STEP + WINDOW + HALF_PAGE;
/** The kernel does not check short matches against the end of the output. Four bytes of input can make 32 of output. */
const SHORT_EXPANSION = 8;
/** The most that one call of the kernel writes, with room for a wide copy past its end. */
const CALL_OUTPUT = OUTPUT_STEP + SHORT_EXPANSION * INPUT_STEP + WINDOW;
/**
 * Of the 32 MiB that a package keeps, this leaves the encoders 19 and the checksum a little. One size serves every use,
 * because a JavaScript kernel that is given a second memory runs slower from then on.
 */
const MEMORY_SIZE = (13 << 20) - 2 * WINDOW;
/** Output of unknown size is copied only once when it fits in one step. */
export const UNSIZED_STEP = MEMORY_SIZE - OUTPUT_START - CALL_OUTPUT;
/** At 255 bytes of output for each, so much input cannot expand past the memory. */
const MAX_MESSAGE = 0x8000;

/**
 * Decodes a series of blocks. It works in shared memory: before other code may decode, `flush` it and copy its `window`,
 * and `restart` it with that afterwards.
 */
export interface Decoder {
  readonly format: string;
  /** Bytes decoded so far. */
  size: number;
  /** Where in its input the last block stopped. A partial one may have stopped past the end. */
  at: number;
  /** Sees the output as it is made. */
  hash?: Xxhash32 | undefined;
  /** Hides the output so far from later blocks, which see `history` instead. */
  restart(history?: Uint8Array): void;
  /** Hands over the output that is still held, and forgets the history. Returns the size of all output. */
  flush(): number;
  /** The history, as a view. */
  window(): Uint8Array;
  /** Appends bytes that were not compressed. */
  store(plain: Uint8Array): void;
  /**
   * Decodes the block from `start` to `end` of `input`, and returns its plain size. It stops early, with a size above
   * `most`, when there is more than that. `base` is added to the offsets in errors.
   */
  decode(input: Uint8Array, start: number, end: number, most: number, base?: number): number;
  /**
   * Decodes some of the whole sequences between `start` and `end`, and returns where they stop. It decodes none if the
   * first is faulty or very long. It may pass `most` bytes of output, but not by much.
   */
  decodeWhole(input: Uint8Array, start: number, end: number, most: number): number;
}

/**
 * With `instantiate` as `open`, the decoder has a memory of its own. It is not a class, because V8 drops the code that
 * it optimised for a class whenever a full collection finds no instance of it.
 */
export function openDecoder(format: string, take: Take, step: number, open = acquire): Decoder {
  const { run, bytes, words } = open<typeof Exports>(format, kernel, MEMORY_SIZE);
  /** The address that follows the output. */
  let output = OUTPUT_START;
  /** The address of the oldest byte that a match may copy. */
  let floor = OUTPUT_START;

  /** Takes note of `size` bytes that were written at `output`. */
  const advance = (size: number): void => {
    if (size) decoder.hash?.update(bytes.subarray(output, output + size));
    output += size;
    decoder.size += size;
  };

  /** Leaves room for one more call of the kernel. */
  const makeRoom = (): void => {
    if (output > OUTPUT_START + step) decoder.restart(decoder.window());
  };

  /** One call of the kernel, on up to `INPUT_STEP` bytes. Returns the index of the first sequence that it left. */
  const runKernel = (input: Uint8Array, start: number, end: number, room: number): number => {
    bytes.set(input.subarray(start, end), WINDOW_START);
    makeRoom();
    const outputEnd = output + Math.min(OUTPUT_STEP, room);
    // An address that was once held as a double would turn all of the JavaScript kernel's arithmetic into doubles.
    const next = run.decode(WINDOW_START, (WINDOW_START + end - start) | 0, output | 0, outputEnd | 0, floor);
    advance(words[OUTPUT_REGISTER >> 2] - output);
    return start + next - WINDOW_START;
  };

  const decoder: Decoder = {
    format,
    size: 0,
    at: 0,

    restart(history) {
      floor = output;
      if (history) {
        decoder.flush();
        floor -= history.length;
        bytes.set(history, floor);
      }
    },

    flush() {
      if (output > OUTPUT_START) take(bytes.subarray(OUTPUT_START, output), decoder.size + OUTPUT_START - output);
      floor = output = OUTPUT_START;
      return decoder.size;
    },

    window: () => bytes.subarray(floor, output).subarray(-WINDOW),

    store(plain) {
      for (let at = 0; at < plain.length; at += WINDOW) {
        const piece = plain.subarray(at, at + WINDOW);
        makeRoom();
        bytes.set(piece, output);
        advance(piece.length);
      }
    },

    decodeWhole: (input, at, end, most) => runKernel(input, at, Math.min(end, at + INPUT_STEP), most),

    decode(input, at, end, most, base = 0) {
      const before = decoder.size;
      const room = (): number => most + before - decoder.size;
      const next = (): number => {
        if (at < end) return input[at++];
        throw truncated(format, 'the rest of a block', base + end);
      };
      const lengthOf = (length: number): number => {
        if (length < LONG) return length;
        const first = at;
        while (input[at] === 255) at++;
        return length + (at - first) * 255 + next();
      };
      while (room() >= 0) {
        const loaded = Math.min(end, at + INPUT_STEP);
        at = runKernel(input, at, loaded, room());
        if (room() < 0) break;

        // The sequence at which the kernel stopped: the last, a faulty one, or one that passes the end of a window.
        const token = next();
        let length = lengthOf(token >> 4);
        if (at + length > loaded) decoder.store(input.subarray(at, Math.min(end, at + length)));
        else advance(length);
        at += length;
        if (at === end || room() < 0) break;
        let distance = next() + next() * 256;
        if (!distance || distance > output - floor) throw badDistance(format, distance, output - floor, base + at - 2);
        for (length = lengthOf(token & LONG) + MIN_MATCH; length && room() >= 0; ) {
          const piece = decoder.window().subarray(-distance).subarray(0, length);
          decoder.store(piece);
          length -= piece.length;
          // What repeats at one distance does so at twice that, once it has been copied.
          if (distance * 2 < WINDOW) distance *= 2;
        }
      }
      decoder.at = at;
      return decoder.size - before;
    },
  };
  return decoder;
}

/**
 * The block from `start` to the end of `input`, if one call of the kernel decodes it to exactly `size` bytes.
 * For a small message, opening a decoder would take longer than that call.
 */
export function decodeMessage(format: string, input: Uint8Array, start: number, size: number): Bytes | false {
  if (input.length > MAX_MESSAGE) return false;
  const { run, bytes, words } = acquire<typeof Exports>(format, kernel, MEMORY_SIZE);
  const end = OUTPUT_START + size;
  bytes.set(input, WINDOW_START);
  run.decode(WINDOW_START + start, WINDOW_START + input.length, OUTPUT_START, end, OUTPUT_START);
  return words[BLOCK_END_REGISTER >> 2] === end && bytes.slice(OUTPUT_START, end);
}
