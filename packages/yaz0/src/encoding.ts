// What the three encoders share.

import { textBytes, viewOf } from '@x/bitio';
import { type Bytes, CodecError, chooseMethod, type Level } from '@x/contract';
import type { Grammar } from '@x/lz77';
import type { Algorithm } from './algorithms';
import { HEADER_SIZE, MAX_DISTANCE, MAX_MATCH, MAX_SHORT_MATCH, MIN_MATCH } from './constants';
import type { Magic } from './header';
import type { MethodOptions } from './options';

/** Yaz0's and Yay0's tokens, each priced with its flag bit. */
export const GRAMMAR: Grammar = {
  minLength: MIN_MATCH,
  minDistance: 1,
  maxDistance: MAX_DISTANCE,
  prices: [
    { maxLength: MAX_SHORT_MATCH, bits: 17 },
    { maxLength: MAX_MATCH, bits: 25 },
  ],
};

/** Positions are signed 32-bit integers in a kernel. */
const MAX_INPUT_SIZE = 0x7f000000;

export function methodOf(format: string, input: Uint8Array, options: MethodOptions): Level | Algorithm {
  if (input.length > MAX_INPUT_SIZE) {
    throw new CodecError('LIMIT', format, `the input can be ${MAX_INPUT_SIZE} bytes at most, found ${input.length}`);
  }
  return chooseMethod(format, options);
}

export function headerBytes(magic: Magic, fields: readonly number[], isLittleEndian = false): Bytes {
  const header = new Uint8Array(HEADER_SIZE);
  header.set(textBytes(magic));
  fields.forEach((field, i) => {
    viewOf(header).setUint32(4 + 4 * i, field, isLittleEndian);
  });
  return header;
}
