// Where decoded bytes go: into a buffer that is at hand, into one of a size not yet known, or out of a stream.
import { allocate, type Bytes, concat } from '@x/bitio';
import type { Steps } from '@x/bitio/cursor';
import { Decoder, OUTPUT_STEP, park, UNSIZED_STEP } from './decoder';

/** Decodes some input, checks it, and throws if it is bad. It may be run twice. */
export type Work = (decoder: Decoder) => void;

/** Output past this, and past a usual ratio, is first counted and then decoded again, so a bomb costs no memory. */
const MAX_UNSIZED = 0x4000000;
const USUAL_RATIO = 8;

/** Returns the size of the output. What does not fit is dropped. */
export function decodeInto(format: string, output: Uint8Array, work: Work): number {
  const take = (piece: Uint8Array, position: number): void => {
    const room = output.length - position;
    if (room > 0) output.set(room < piece.length ? piece.subarray(0, room) : piece, position);
  };
  const decoder = new Decoder(format, take, OUTPUT_STEP);
  work(decoder);
  return decoder.finish();
}

/** `work` must see to it that there are exactly `size` bytes. */
export function decodeSized(format: string, size: number, work: Work): Bytes {
  // A copy of a small result is made without clearing it first.
  if (size < OUTPUT_STEP) return decodeUnsized(format, 0, work);
  const output = allocate(format, size);
  decodeInto(format, output, work);
  return output;
}

export function decodeUnsized(format: string, inputSize: number, work: Work): Bytes {
  const most = MAX_UNSIZED + USUAL_RATIO * inputSize;
  const pieces: Bytes[] = [];
  const take = (piece: Uint8Array, position: number): void => {
    if (position < most) pieces.push(new Uint8Array(piece));
  };
  const decoder = new Decoder(format, take, UNSIZED_STEP);
  work(decoder);
  if (decoder.finish() <= most) return pieces.length === 1 ? pieces[0] : concat(format, pieces);
  pieces.length = 0;
  return decodeSized(format, decoder.size, work);
}

/** Makes steps that fill a decoder into steps that output its bytes. */
export function* decodeAsStream(format: string, start: (decoder: Decoder) => Steps): Steps {
  const pieces: Bytes[] = [];
  const decoder = new Decoder(format, (piece) => pieces.push(new Uint8Array(piece)), OUTPUT_STEP);
  for (const wanted of start(decoder)) {
    park(decoder);
    yield* pieces.splice(0);
    yield wanted;
  }
  decoder.finish();
  yield* pieces;
}
