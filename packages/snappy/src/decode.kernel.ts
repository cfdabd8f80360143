import {
  BAD_DISTANCE,
  below,
  copy16,
  copyMatch,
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
import { COPY_1, COPY_2, COPY_4, LITERAL, MAX_COPY, MAX_DISTANCE_2, MAX_SHORT_LITERAL, MIN_COPY_1 } from './constants';
import { FAR_COPY, HUGE_LITERAL, PENDING, WINDOWED } from './decode-layout';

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
      move(output, input, count);
      input += count;
      output += count;
      pending = (pending - count) | 0;
      continue;
    }
    // A pass reads at most a tag and 64 bytes and writes at most 64. Literals and copies alternate unpredictably,
    // so they share one path, and differ only in where the bytes come from.
    while (input + 1 + MAX_COPY <= inputEnd && output < outputEnd) {
      const tag = load8(input);
      const kind = tag & 3;
      const length = copyLength(tag);
      const distance = pick(kind === LITERAL, MAX_SHORT_LITERAL, nearDistance(tag, load16(input + 1)));
      const from = pick(kind === LITERAL, input + 1, output - distance);
      if (kind === COPY_4 || output - distance < floor) break;
      if (distance < length) {
        if (kind === LITERAL || distance === 0) break;
        copyMatch(output, distance, length);
      } else {
        copy16(output, from);
        copy16(output + 16, from + 16);
        if (length > 32) {
          copy16(output + 32, from + 32);
          copy16(output + 48, from + 48);
        }
      }
      input += pick(kind === LITERAL, (tag >> 2) + 2, kind + 1);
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
