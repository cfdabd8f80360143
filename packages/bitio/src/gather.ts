// Output whose size is only known once it has been decoded.
import { allocate, type Bytes } from './bytes';
import { checkLimit } from './limits';
import { Pieces } from './pieces';

/** Receives output as a view, which is spoiled once it returns. */
export type Take = (piece: Uint8Array) => void;

/**
 * How much output to keep on trust. Beyond it, output is first only counted and then decoded again, so that a small
 * file which expands past the limit takes no more memory than this.
 */
export function trustedSize(inputSize: number): number {
  return Math.max(0x2000000, inputSize * 16);
}

/** The output of `decode` in one buffer. `decode` hands it over in views, and may be run twice. */
export function gather(format: string, inputSize: number, maxOutputSize: number, decode: (take: Take) => void): Bytes {
  let pieces: Pieces | undefined = new Pieces();
  let size = 0;
  decode((piece) => {
    size += piece.length;
    checkLimit(format, size, maxOutputSize);
    if (size > trustedSize(inputSize)) pieces = undefined;
    pieces?.add(piece);
  });
  if (pieces) return pieces.join(format);
  const output = allocate(format, size);
  let position = 0;
  decode((piece) => {
    output.set(piece, position);
    position += piece.length;
  });
  return output;
}
