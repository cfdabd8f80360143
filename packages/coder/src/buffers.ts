// Runs a `Decoding` over input that is all in memory.
import { allocate, ByteReader, concat } from '@x/bitio';
import { trustedSize } from '@x/bitio/gather';
import { type Bytes, checkFit, checkLimit, type IntoResult } from '@x/contract';
import type { Decoding } from './decoder';

const ROOM_SIZE = 0x40000;

/** Room for output that is about to be copied or dropped. These calls never overlap, so they can share it. */
let scratch: Bytes | undefined;

function scratchRoom(): Bytes {
  scratch ??= new Uint8Array(ROOM_SIZE);
  return scratch;
}

/** Decodes into `first` and then into new buffers. Gives no pieces, but only their size, if that passes `mostKept`. */
function collect(
  input: ByteReader,
  decoding: Decoding,
  maxOutputSize: number,
  first: Bytes,
  mostKept: number,
): [pieces: Bytes[], size: number] {
  const pieces: Bytes[] = [];
  let size = 0;
  let free = first;
  const room = (): Bytes => {
    if (!free.length) free = size > mostKept ? scratchRoom() : allocate(input.format, ROOM_SIZE);
    return free;
  };
  for (const piece of decoding(input, room)) {
    if (typeof piece === 'number') continue;
    size += piece.length;
    checkLimit(input.format, size, maxOutputSize);
    free = free.subarray(piece.length);
    if (size > mostKept) pieces.length = 0;
    else pieces.push(piece);
  }
  return [pieces, size];
}

/**
 * The output in a new buffer. With a right `expectedSize` it is not copied; a wrong one does no harm. Output that is far
 * larger than the input is first only counted, so that a small file cannot take much memory before it meets the limit.
 */
export function decodeWhole(
  format: string,
  input: Uint8Array,
  decoding: Decoding,
  maxOutputSize: number,
  expectedSize = 0,
): Bytes {
  const run = (first: Bytes, mostKept: number): Bytes => {
    const [pieces, size] = collect(new ByteReader(format, input), decoding, maxOutputSize, first, mostKept);
    if (size > mostKept) return run(allocate(format, size), Infinity);
    return first !== scratch && size === first.length ? first : concat(format, pieces);
  };
  const trusted = Math.min(trustedSize(input.length), maxOutputSize);
  return run(
    expectedSize > ROOM_SIZE && expectedSize <= trusted ? allocate(format, expectedSize) : scratchRoom(),
    trusted,
  );
}

/** Decodes into `output`, by way of a copy: zlib may write past the end of its output, within the room it is given. */
export function decodeInto(
  format: string,
  input: Uint8Array,
  decoding: Decoding,
  maxOutputSize: number,
  output: Uint8Array,
): IntoResult {
  const reader = new ByteReader(format, input);
  let written = 0;
  // One byte more than fits is enough to tell that the output is too large.
  const room = (): Bytes => scratchRoom().subarray(0, Math.min(output.length, maxOutputSize) - written + 1);
  for (const piece of decoding(reader, room)) {
    if (typeof piece === 'number') continue;
    checkFit(format, written + piece.length, maxOutputSize, output);
    output.set(piece, written);
    written += piece.length;
  }
  return { written, consumed: reader.at };
}
