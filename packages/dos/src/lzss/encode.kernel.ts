// The match engine, and writers of its tokens in both modes. Each takes and returns a position in bits.
import { FIRST_ADDRESS, least, load32, store8, store16, store32 } from '@x/kernel';
import { lengthOf, payloadOf, TOKEN_SIZE } from '@x/lz77/tokens';
import { writeField } from '../bitstream/fields';
import {
  distanceBits,
  distanceShift,
  fieldOf,
  flagInversion,
  isLengthFirst,
  isLittleEndian,
  lengthBias,
  lengthBits,
  lengthShift,
  orderWord,
  windowMask,
  windowStart,
} from './layout';

export * from '@x/lz77/engine';
export { setLayout } from './layout';

/** The bytes that earlier batches stood for, modulo the size of the window. */
const PRODUCED = FIRST_ADDRESS;
const GROUP_SIZE = 8;

export function writeBytes(tokens: i32, tokensEnd: i32, position: i32): i32 {
  let index = windowStart + load32(PRODUCED);
  let output = position >> 3;
  while (tokens < tokensEnd) {
    const groupEnd = least(tokensEnd, tokens + GROUP_SIZE * TOKEN_SIZE);
    const flagsAddress = output++;
    let flags = 0;
    let flag = 1;
    for (; tokens < groupEnd; tokens += TOKEN_SIZE) {
      const token = load32(tokens);
      const length = lengthOf(token);
      if (length === 1) {
        store8(output++, token);
      } else {
        const field = fieldOf(payloadOf(token) + 1, index);
        store16(output, orderWord(((length - lengthBias) << lengthShift) | (field << distanceShift)));
        output += 2;
        flags |= flag;
      }
      index = (index + length) & windowMask;
      flag <<= 1;
    }
    store8(flagsAddress, flags ^ (flagInversion & (flag - 1)));
  }
  store32(PRODUCED, index - windowStart);
  return output << 3;
}

export function writeBits(tokens: i32, tokensEnd: i32, position: i32): i32 {
  const topFirst = !isLittleEndian;
  const literalFlag = flagInversion & 1;
  let index = windowStart + load32(PRODUCED);
  for (; tokens < tokensEnd; tokens += TOKEN_SIZE) {
    const token = load32(tokens);
    const length = lengthOf(token);
    const payload = payloadOf(token);
    if (length === 1) {
      position = writeField(
        position,
        topFirst ? (literalFlag << 8) | payload : (payload << 1) | literalFlag,
        9,
        topFirst,
      );
    } else {
      position = writeField(position, literalFlag ^ 1, 1, topFirst);
      if (isLengthFirst) position = writeField(position, length - lengthBias, lengthBits, topFirst);
      position = writeField(position, fieldOf(payload + 1, index), distanceBits, topFirst);
      if (!isLengthFirst) position = writeField(position, length - lengthBias, lengthBits, topFirst);
    }
    index = (index + length) & windowMask;
  }
  store32(PRODUCED, index - windowStart);
  return position;
}
