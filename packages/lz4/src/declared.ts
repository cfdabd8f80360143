// Blocks whose plain size is stated beside them.

import { gatherSized } from '@x/bitio/gather';
import { type Bytes, type BytesLike, CodecError, checkExpansion, checkLimit } from '@x/contract';
import { MAX_EXPANSION } from './constants';
import { type Decoder, decodeMessage, OUTPUT_STEP } from './decoder';
import { withDictionaryHint } from './distance';
import { producing } from './output';
import { hinted } from './sniff';

/** `hinted` for a block that can have a dictionary: if it was given none and may need one, the error says so. */
export function hintedBlock<Result>(
  format: string,
  data: BytesLike,
  dictionary: Uint8Array | undefined,
  decode: (input: Uint8Array) => Result,
): Result {
  try {
    return hinted(format, data, decode);
  } catch (error) {
    throw dictionary ? error : withDictionaryHint(error);
  }
}

/** Call before allocating: refuses a plain size that is over the limit, or that `length` bytes cannot expand to. */
export function checkDeclared(format: string, size: number, length: number, maxOutputSize: number): void {
  checkExpansion(format, size, length, MAX_EXPANSION);
  checkLimit(format, size, maxOutputSize);
}

export function decodeExactly(
  decoder: Decoder,
  input: Uint8Array,
  start: number,
  end: number,
  size: number,
  base = 0,
): void {
  const found = decoder.decode(input, start, end, size, base);
  if (found !== size) {
    const message = `expected a block of ${size} bytes, found ${found > size ? 'more' : found}`;
    throw new CodecError('CORRUPT', decoder.format, message, base + decoder.at);
  }
}

/** Decodes the block that runs from `start` to the end of `input`, and holds `size` bytes. */
export function decodeDeclared(
  format: string,
  input: Uint8Array,
  start: number,
  size: number,
  maxOutputSize: number,
  history?: Uint8Array,
): Bytes {
  checkDeclared(format, size, input.length - start, maxOutputSize);
  // A block that needs its history fails the quick way, as a bad one does.
  return (
    decodeMessage(format, input, start, size) ||
    gatherSized(
      format,
      size,
      producing(format, OUTPUT_STEP, (decoder) => {
        decoder.restart(history);
        decodeExactly(decoder, input, start, input.length, size);
      }),
    )
  );
}
