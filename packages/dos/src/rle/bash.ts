// The RLE of Monster Bash, which the game wraps in LZW.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, truncated } from '@x/contract';
import { expandMeasured, fillBytes } from '../expand';
import { checkNoOptions, type NoOptions, readLimit } from '../options';

const FORMAT = 'cmp-rle-bash';
/** Followed by 0 it stands for itself, and followed by n for n - 1 more of the last byte. */
const MARKER = 0x90;
const MAX_REPEATS = 254;

function expand(input: Uint8Array, output?: Uint8Array): number {
  let size = 0;
  let last = 0;
  for (let from = 0; from < input.length; ) {
    const byte = input[from++];
    if (byte === MARKER) {
      if (from === input.length) throw truncated(FORMAT, 'a count after the marker', from);
      const count = input[from++];
      if (count) {
        if (output) fillBytes(output, size, last, count - 1);
        size += count - 1;
        continue;
      }
    }
    if (output) output[size] = byte;
    last = byte;
    size++;
  }
  return size;
}

/**
 * Decodes all of `data` as Monster Bash's RLE, and returns a new buffer.
 * @throws {CodecError} `TRUNCATED` if the data ends inside a run; `LIMIT` beyond `maxOutputSize`.
 */
export function decompressRleBash(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const maxOutputSize = readLimit(FORMAT, options);
  return expandMeasured(FORMAT, maxOutputSize, (output) => expand(input, output));
}

/**
 * Compresses `data` as Monster Bash's RLE, and returns a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` if `data` is not binary data.
 */
export function compressRleBash(data: BytesLike, options?: NoOptions): Bytes {
  const input = toBytes(FORMAT, data);
  checkNoOptions(FORMAT, options);
  const output = allocate(FORMAT, 2 * input.length);
  let position = 0;
  for (let from = 0; from < input.length; ) {
    const byte = input[from++];
    output[position++] = byte;
    if (byte === MARKER) output[position++] = 0;
    let repeats = 0;
    for (; from < input.length && input[from] === byte; from++) repeats++;
    while (repeats > 0) {
      const count = Math.min(repeats, MAX_REPEATS);
      // A count of one at the very end wastes a byte, but keeps the output the same as gamecomp's.
      if (count === 1 && byte !== MARKER && from < input.length) {
        output[position++] = byte;
      } else {
        output[position++] = MARKER;
        output[position++] = count + 1;
      }
      repeats -= count;
    }
  }
  return output.slice(0, position);
}
