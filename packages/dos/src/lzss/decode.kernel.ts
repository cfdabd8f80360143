// The window is prefilled and every distance lies within it, so no stream is invalid and no match needs a check.
import { copy8, copyMatch, FULL, load8, load16, load32, STARVED, store8, store32, trailingZeros } from '@x/kernel';
import { BIT_REGISTER, readField, storeRegisters } from '../bitstream/fields';
import {
  distanceBits,
  distanceOf,
  distanceShift,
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

export { setLayout } from './layout';

/** The bytes decoded so far, modulo the size of the window. */
const PRODUCED = BIT_REGISTER + 4;
/** The flags of the open group, low bit first and 1 for a match, then a 1 that marks their end. */
const FLAGS = PRODUCED + 4;
const GROUP_SIZE = 8;
const GROUP_INPUT = 1 + 2 * GROUP_SIZE;

function openGroup(input: i32): i32 {
  return (load8(input) ^ flagInversion) | 0x100;
}

/** Copies the match whose word is at `input`, and returns its length. */
function copyWordMatch(input: i32, output: i32, index: i32): i32 {
  const word = orderWord(load16(input));
  const length = ((word >> lengthShift) & ((1 << lengthBits) - 1)) + lengthBias;
  copyMatch(output, distanceOf((word >> distanceShift) & windowMask, index), length);
  return length;
}

/** `origin` turns an address of the output into an index of the window. */
function stop(position: i32, inputEnd: i32, output: i32, outputEnd: i32, origin: i32): i32 {
  storeRegisters(position, inputEnd, output);
  store32(PRODUCED, (output + origin - windowStart) & windowMask);
  return output < outputEnd ? STARVED : FULL;
}

function decodeBytes(input: i32, inputEnd: i32, output: i32, outputEnd: i32, origin: i32): i32 {
  const groupOutput = GROUP_SIZE * ((1 << lengthBits) + lengthBias);
  let flags = load32(FLAGS);
  while (output < outputEnd) {
    if (flags <= 1) {
      // Whole groups, while the largest one fits on both sides: no item needs a bounds check.
      while (input + GROUP_INPUT <= inputEnd && output + groupOutput < outputEnd) {
        flags = openGroup(input++);
        while (true) {
          const literals = trailingZeros(flags);
          copy8(output, input);
          input += literals;
          output += literals;
          flags >>= literals + 1;
          if (flags === 0) break;
          output += copyWordMatch(input, output, output + origin);
          input += 2;
        }
      }
      if (input >= inputEnd) break;
      flags = openGroup(input++);
    }
    // One item, checked.
    const size = 1 + (flags & 1);
    if (input + size > inputEnd) break;
    if (size === 1) store8(output++, load8(input));
    else output += copyWordMatch(input, output, output + origin);
    input += size;
    flags >>= 1;
  }
  store32(FLAGS, flags);
  return stop(input << 3, inputEnd, output, outputEnd, origin);
}

function decodeBits(input: i32, inputEnd: i32, output: i32, outputEnd: i32, origin: i32): i32 {
  const topFirst = !isLittleEndian;
  const matchBits = 1 + lengthBits + distanceBits;
  const lengthOffset = isLengthFirst ? 1 : 1 + distanceBits;
  const distanceOffset = isLengthFirst ? 1 + lengthBits : 1;
  let position = (input << 3) + load32(BIT_REGISTER);
  while (output < outputEnd) {
    // The flag, with the literal that may follow it.
    const head = readField(position, 9, topFirst);
    if ((((topFirst ? head >> 8 : head) ^ flagInversion) & 1) === 0) {
      if (position + 9 > inputEnd << 3) break;
      store8(output++, topFirst ? head : head >> 1);
      position += 9;
    } else {
      if (position + matchBits > inputEnd << 3) break;
      const length = readField(position + lengthOffset, lengthBits, topFirst) + lengthBias;
      const field = readField(position + distanceOffset, distanceBits, topFirst);
      copyMatch(output, distanceOf(field, output + origin), length);
      output += length;
      position += matchBits;
    }
  }
  return stop(position, inputEnd, output, outputEnd, origin);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, _floor: i32, isBitMode: i32): i32 {
  const origin = windowStart + load32(PRODUCED) - output;
  if (isBitMode !== 0) return decodeBits(input, inputEnd, output, outputEnd, origin);
  return decodeBytes(input, inputEnd, output, outputEnd, origin);
}
