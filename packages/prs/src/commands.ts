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
import { SHORT_MAX_DISTANCE, WINDOW_SIZE } from './constants';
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
export function walk(
  input: i32,
  inputEnd: i32,
  output: i32,
  outputEnd: i32,
  floor: i32,
  mode: i32,
  copies: boolean,
): i32 {
  // The `count` unused control bits, the next one lowest, with zeros above them.
  let bits = load32(STATE);
  let count = load32(STATE + 4);
  while (output < outputEnd) {
    const literals = least(trailingZeros(~bits), inputEnd - input);
    if (copies) copy8(output, input);
    input += literals;
    output += literals;
    bits >>= literals;
    count -= literals;

    const ahead = bits | (orderBits(load8(input), mode) << count);
    // 1 for a literal, 2 for a long copy, 4 for a short one.
    const used = (0x1214 >> ((ahead & 3) << 2)) & 15;
    const data = input + pick(used > count, 1, 0);
    const word = orderBytes(load16(data), mode);
    let next = data + pick(used === 2, 2, 1);
    let length = pick(used === 4, ((ahead >> 1) & 2) | ((ahead >> 3) & 1), pick(used === 2, word & 7, -1)) + 2;
    const distance = pick(used === 4, SHORT_MAX_DISTANCE - load8(data), pick(used === 2, WINDOW_SIZE - (word >> 3), 1));
    if (pick(used === 2, word & 7, 1) === 0) {
      if (word === 0)
        return next > inputEnd ? stop(STARVED, input, output, bits, count) : stop(ENDED, next, output, 0, 0);
      length = load8(next++) + 1;
    }
    if (next > inputEnd) return stop(STARVED, input, output, bits, count);
    if (pick(used === 1, floor, output - distance) < floor) return stop(BAD_DISTANCE, input, output, 0, 0);
    if (copies) {
      if (length > least(distance, 16)) copyMatch(output, distance, length);
      else copy16(output, pick(used === 1, data, output - distance));
    }
    output += length;
    input = next;
    count = (count - used) & 7;
    bits = (ahead >> used) & ((1 << count) - 1);
  }
  return stop(FULL, input, output, bits, count);
}
