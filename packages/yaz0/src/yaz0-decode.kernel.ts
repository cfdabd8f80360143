import {
  BAD_DISTANCE,
  copy8,
  copyMatch,
  FULL,
  INPUT_REGISTER,
  leadingZeros,
  load8,
  load32,
  OUTPUT_REGISTER,
  STARVED,
  STATE,
  store8,
  store32,
} from '@x/kernel';
import { GROUP_SIZE, LONG_MATCH, MAX_MATCH } from './constants';

/** The flags of the open group, inverted (1 is a match) and top bit first, then a 1 that marks their end. */
const FLAGS = STATE;
const GROUP_INPUT = 1 + GROUP_SIZE * 3;
const GROUP_OUTPUT = GROUP_SIZE * MAX_MATCH;

function openGroup(input: i32): i32 {
  return (~load8(input) << 24) | 0x800000;
}

function stop(status: i32, input: i32, output: i32, flags: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(FLAGS, flags);
  return status;
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, _mode: i32): i32 {
  let flags = load32(FLAGS);
  while (output < outputEnd) {
    if (flags << 1 === 0) {
      // Whole groups, while the largest one fits on both sides: no token needs a bounds check.
      while (input + GROUP_INPUT <= inputEnd && output + GROUP_OUTPUT < outputEnd) {
        flags = openGroup(input++);
        while (true) {
          const literals = leadingZeros(flags);
          copy8(output, input);
          input += literals;
          output += literals;
          flags = (flags << literals) << 1;
          if (flags === 0) break;
          const first = load8(input);
          const distance = (((first & 15) << 8) | load8(input + 1)) + 1;
          if (output - distance < floor) return stop(BAD_DISTANCE, input, output, 0);
          let length = (first >> 4) + 2;
          input += 2;
          if (first < 16) length = load8(input++) + LONG_MATCH;
          copyMatch(output, distance, length);
          output += length;
        }
      }
      if (input >= inputEnd) return stop(STARVED, input, output, 0);
      flags = openGroup(input++);
    }
    // One token, checked.
    const first = load8(input);
    const size = flags >= 0 ? 1 : first < 16 ? 3 : 2;
    if (input + size > inputEnd) return stop(STARVED, input, output, flags);
    if (size === 1) {
      store8(output++, first);
    } else {
      const distance = (((first & 15) << 8) | load8(input + 1)) + 1;
      if (output - distance < floor) return stop(BAD_DISTANCE, input, output, flags);
      const length = size === 3 ? load8(input + 2) + LONG_MATCH : (first >> 4) + 2;
      copyMatch(output, distance, length);
      output += length;
    }
    input += size;
    flags <<= 1;
  }
  return stop(FULL, input, output, flags);
}
