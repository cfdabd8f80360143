// npm `lz4`'s block functions, which answer with numbers and throw only for arguments of the wrong type.
import { CodecError } from '@x/contract';
import { apartFrom } from '@x/kernel/window';
import { blockBound } from '../constants';
import { encodeBlock as encodeWithKernel } from '../encoder';
import { MAX_BLOCK_INPUT } from '../kernels/block-format';
import { type Tuning, tuningOf } from '../levels';
import { decodeInto } from '../output';

const FORMAT = 'lz4-block';
export const HIGH_LEVEL = 9;

const isUint32 = (value: unknown): boolean => typeof value === 'number' && value >>> 0 === value;

function checkArguments(input: unknown, output: unknown, start: unknown = 0, end: unknown = 0): void {
  if (!ArrayBuffer.isView(input) || !ArrayBuffer.isView(output)) throw new TypeError('Wrong arguments');
  if (!isUint32(start)) throw new TypeError('Invalid startIdx');
  if (!isUint32(end)) throw new TypeError('Invalid endIdx');
}

/** The same memory as bytes. A `Buffer` is kept, since making a view would double the cost of a small call. */
function bytesOf(view: ArrayBufferView): Uint8Array {
  return view instanceof Uint8Array ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function encodeTo(input: Uint8Array, output: Uint8Array, tuning: Tuning, start = 0, end = output.length): number {
  if (input.length > MAX_BLOCK_INPUT) return 0;
  const block = encodeWithKernel(FORMAT, input, tuning);
  if (start + block.length > Math.min(end, output.length)) return 0;
  output.set(block, start);
  return block.length;
}

/**
 * Returns the most that a block of `size` plain bytes takes, or 0 if no block holds that many.
 * @throws {TypeError} Unless `size` is an unsigned 32-bit integer.
 */
export function encodeBound(size: number): number {
  if (!isUint32(size)) throw new TypeError('Wrong arguments');
  return size > MAX_BLOCK_INPUT ? 0 : blockBound(size);
}

/**
 * Writes a block into `output`, from `start` to at most `end`. Returns its length, or 0 if it does not fit.
 * @throws {TypeError} For an argument of the wrong type.
 * @example
 * const output = Buffer.alloc(lz4.encodeBound(input.length));
 * const block = output.subarray(0, lz4.encodeBlock(input, output));
 */
export function encodeBlock(input: Uint8Array, output: Uint8Array, start?: number, end?: number): number {
  checkArguments(input, output, start, end);
  return encodeTo(bytesOf(input), bytesOf(output), tuningOf({}), start, end);
}

/**
 * Like `encodeBlock`, at a level from 3 to 12. Anything below 1 stands for the default, 9.
 * @returns The same as `encodeBlock`.
 * @throws {TypeError} For an argument of the wrong type.
 */
export function encodeBlockHC(input: Uint8Array, output: Uint8Array, level?: number): number {
  checkArguments(input, output);
  const wanted = typeof level === 'number' && level >= 1 ? Math.max(3, Math.floor(level)) : HIGH_LEVEL;
  return encodeTo(bytesOf(input), bytesOf(output), tuningOf({ level: wanted }));
}

/**
 * Decodes the block that lies in `input` from `start` to `end`, to the start of `output`. Returns the plain length,
 * or, for bad data or too small an `output`, about minus the position in the block. Even then, `output` holds what was
 * decoded before the fault.
 * @throws {TypeError} For an argument of the wrong type, and never for bad data.
 * @example
 * const output = Buffer.alloc(plainSize);
 * const size = lz4.decodeBlock(block, output);
 */
export function decodeBlock(input: Uint8Array, output: Uint8Array, start = 0, end?: number): number {
  checkArguments(input, output, start, end);
  const target = bytesOf(output);
  const block = apartFrom(target, bytesOf(input));
  const stop = Math.min(end ?? block.length, block.length);
  if (start >= stop) return -1;
  try {
    let stoppedAt = 0;
    const size = decodeInto(FORMAT, target, (decoder) => {
      try {
        decoder.decode(block, start, stop, target.length);
      } finally {
        // Programs pass padded or cut blocks, ignore the result, and use what was decoded.
        decoder.flush();
      }
      stoppedAt = decoder.at;
    });
    return size > target.length ? start - stoppedAt - 1 : size;
  } catch (error) {
    if (error instanceof CodecError && error.offset !== undefined) return start - error.offset - 1;
    throw error;
  }
}
