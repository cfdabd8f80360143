// The walk over a stream's commands, for the two kernels that decode and measure.
import {
  BAD_DISTANCE,
  copy8,
  copy16,
  copyMatch,
  ENDED,
  FULL,
  INPUT_REGISTER,
  least,
  load8,
  load16,
  load32,
  OUTPUT_REGISTER,
  pick,
  STARVED,
  STATE,
  store32,
  trailingZeros,
} from '@x/kernel';
import { BIG_ENDIAN, LITTLE_ENDIAN, SHORT_MAX_DISTANCE, WINDOW_SIZE } from './constants';
import { orderBits, orderBytes } from './control';

function stop(status: i32, input: i32, output: i32, bits: i32, count: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(STATE, bits);
  store32(STATE + 4, count);
  return status;
}

/**
 * Each pass takes the literals that are left in the control byte, then one command of any kind. It is read without a
 * branch, since control bits are too hard to predict, and counts only once it is known to lie within the input.
 */
function walkAs(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32, copies: boolean): i32 {
  // The `count` unused control bits, the next one lowest, with zeros above them.
  let bits = load32(STATE);
  let count = load32(STATE + 4);
  while (output < outputEnd) {
    let literals = trailingZeros(~bits);
    if (copies) copy8(output, input);
    if (input + literals > inputEnd) {
      literals = inputEnd - input;
      return stop(STARVED, inputEnd, output + literals, bits >> literals, count - literals);
    }
    input += literals;
    output += literals;
    bits >>= literals;
    count -= literals;

    const ahead = bits | (orderBits(load8(input), mode) << count);
    // Its control bits, looked up in a word: 1 for a literal, 2 for a long copy, 4 for a short one.
    const used = (0x12141214 >> ((ahead << 2) & 31)) & 15;
    // These three are masks, all ones or all zeros. `opens`: the command needs the next control byte.
    const isLiteral = -(ahead & 1);
    const isLong = (used << 30) >> 31;
    const opens = (count - used) >> 31;
    const data = input - opens;
    const word = orderBytes(load16(data), mode);
    let next = data + 1 - isLong;
    let length = (pick(isLong !== 0, word & 7, ((ahead >> 1) & 2) | ((ahead >> 3) & 1)) | isLiteral) + 2;
    const distance = pick(isLong !== 0, WINDOW_SIZE - (word >> 3), SHORT_MAX_DISTANCE - load8(data));
    // An extended copy, or the end mark.
    if (((word & 7) | ~isLong) === 0) {
      if (word === 0 && next <= inputEnd) return stop(ENDED, next, output, 0, 0);
      length = load8(next++) + 1;
    }
    if (((inputEnd - next) | ((output - distance - floor) & ~isLiteral)) < 0) {
      return stop(next > inputEnd ? STARVED : BAD_DISTANCE, input, output, bits, count);
    }
    if (copies) {
      copy16(output, pick(isLiteral !== 0, data, output - distance));
      if (length > least(distance, 16)) copyMatch(output, distance, length);
    }
    output += length;
    input = next;
    bits = (bits | (ahead & opens)) >> used;
    count = (count - used) & 7;
  }
  return stop(FULL, input, output, bits, count);
}

/** One copy of the loop for each byte order: as a run-time choice, the reversal of bits delays every command. */
export function walk(
  input: i32,
  inputEnd: i32,
  output: i32,
  outputEnd: i32,
  floor: i32,
  mode: i32,
  copies: boolean,
): i32 {
  return mode === BIG_ENDIAN
    ? walkAs(input, inputEnd, output, outputEnd, floor, BIG_ENDIAN, copies)
    : walkAs(input, inputEnd, output, outputEnd, floor, LITTLE_ENDIAN, copies);
}
