// Collects a decoder's output, which comes in pieces.

import { type Bytes, checkLimit } from '@x/contract';
import { allocate } from './bytes';

/** Receives a piece of output, as a view that is spoiled once it returns, and its position in the whole. */
export type Take = (piece: Uint8Array, position: number) => void;

/** Decodes into `take`, and returns the size of the output. It may be run twice. */
export type Produce = (take: Take) => number;

/** Writes to `output`, and drops what does not fit. */
export function takeInto(output: Uint8Array): Take {
  return (piece, position) => {
    if (position < output.length) output.set(piece.subarray(0, output.length - position), position);
  };
}

/** The output in one buffer. `produce` must see to it that there are exactly `size` bytes. */
export function gatherSized(format: string, size: number, produce: (take: Take) => void): Bytes {
  const output = allocate(format, size);
  produce(takeInto(output));
  return output;
}

/**
 * How much output to keep on trust. Beyond it, output is first only counted and then decoded again, so that a small
 * file which expands past the limit takes no more memory than this.
 */
export function trustedSize(inputSize: number): number {
  return 0x2000000 + inputSize * 8;
}

/** Output of unknown size, in one buffer. */
export function gather(format: string, inputSize: number, produce: Produce): Bytes {
  const pieces: [Bytes, number][] = [];
  const size = produce((piece, position) => {
    if (position > trustedSize(inputSize)) pieces.length = 0;
    else pieces.push([new Uint8Array(piece), position]);
  });
  if (pieces[0]?.[0].length === size) return pieces[0][0];
  return gatherSized(format, size, (take) => {
    if (size && !pieces.length) produce(take);
    for (const [piece, position] of pieces) take(piece, position);
  });
}

/** Receives the next piece of output, as a view that is spoiled once it returns. */
export type Write = (piece: Uint8Array) => void;

/** `gather` for a decoder that neither counts its output nor limits it. */
export function gatherWritten(
  format: string,
  inputSize: number,
  maxOutputSize: number,
  decode: (write: Write) => void,
): Bytes {
  return gather(format, inputSize, (take) => {
    let size = 0;
    decode((piece) => {
      checkLimit(format, size + piece.length, maxOutputSize);
      if (piece.length) take(piece, size);
      size += piece.length;
    });
    return size;
  });
}
