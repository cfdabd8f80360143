import {
  BAD_DISTANCE,
  below,
  copy16,
  copyMatch,
  copyWide,
  FULL,
  INPUT_REGISTER,
  least,
  load8,
  load16,
  load32,
  move,
  OUTPUT_REGISTER,
  pick,
  STARVED,
  store32,
} from '@x/kernel';
import { COPY_1, COPY_2, COPY_4, LITERAL, MAX_DISTANCE_2, MAX_SHORT_LITERAL, MIN_COPY_1 } from './constants';
import { FAR_COPY, HUGE_LITERAL, PENDING, WINDOWED } from './decode-layout';

/** The longest literal whose tag has its top bit clear. */
const MAX_QUICK_LITERAL = 32;
const PASS_INPUT = 1 + MAX_QUICK_LITERAL + 3;

function stop(status: i32, input: i32, output: i32, pending: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(PENDING, pending);
  return status;
}

function copyLength(tag: i32): i32 {
  return pick((tag & 3) === COPY_1, ((tag >> 2) & 7) + MIN_COPY_1, (tag >> 2) + 1);
}

/** The distance of a copy with one or two operand bytes. */
function nearDistance(tag: i32, operands: i32): i32 {
  return pick((tag & 3) === COPY_1, ((tag >> 5) << 8) | (operands & 255), operands);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32 {
  let pending = load32(PENDING);
  while (output < outputEnd) {
    if (pending !== 0) {
      const room = least(inputEnd - input, outputEnd - output);
      if (room === 0) return stop(STARVED, input, output, pending);
      const count = pick(below(pending, room), pending, room);
      if (count <= 256) copyWide(output, input, count);
      else move(output, input, count);
      input += count;
      output += count;
      pending = (pending - count) | 0;
      continue;
    }
    // A pass takes a short literal if there is one, then a copy: it reads at most `PASS_INPUT` bytes.
    // Whether a literal comes is unpredictable, so its bytes are always copied, and written over if it does not.
    while (input < inputEnd - PASS_INPUT && output < outputEnd - MAX_QUICK_LITERAL) {
      const first = load8(input);
      if ((first & 0x83) === 0x80) break;
      const count = pick((first & 3) === LITERAL, (first >> 2) + 1, 0);
      copy16(output, input + 1);
      copy16(output + 16, input + 17);
      input += pick((first & 3) === LITERAL, (first >> 2) + 2, 0);
      output += count;

      const tag = load8(input);
      if (!below((tag & 3) - COPY_1, 2)) break;
      const length = copyLength(tag);
      const distance = nearDistance(tag, load16(input + 1));
      const from = output - distance;
      if (((from - floor) | (distance - length)) < 0) break;
      copy16(output, from);
      copy16(output + 16, from + 16);
      if (length > 32) {
        copy16(output + 32, from + 32);
        copy16(output + 48, from + 48);
      }
      input += (tag & 3) + 1;
      output += length;
    }
    if (output >= outputEnd) break;
    // One element, checked.
    const tag = load8(input);
    const kind = tag & 3;
    const operands = load32(input + 1);
    const countBytes = (tag >> 2) + 1 - MAX_SHORT_LITERAL;
    const size = 1 + (kind === LITERAL ? pick(countBytes > 0, countBytes, 0) : kind === COPY_4 ? 4 : kind);
    if (input + size > inputEnd) return stop(STARVED, input, output, 0);
    if (kind === LITERAL) {
      pending = ((countBytes > 0 ? operands & (-1 >>> (32 - countBytes * 8)) : tag >> 2) + 1) | 0;
      if (pending === 0) return stop(HUGE_LITERAL, input, output, 0);
    } else {
      const distance = kind > COPY_2 ? operands : nearDistance(tag, operands & 0xffff);
      if (mode === WINDOWED && distance > MAX_DISTANCE_2) return stop(FAR_COPY, input, output, 0);
      if (distance <= 0 || distance > output - floor) return stop(BAD_DISTANCE, input, output, 0);
      copyMatch(output, distance, copyLength(tag));
      output += copyLength(tag);
    }
    input += size;
  }
  return stop(FULL, input, output, pending);
}
