import {
  BAD_DISTANCE,
  copy8,
  copy16,
  copyMatch,
  FULL,
  INPUT_REGISTER,
  leadingZeros,
  least,
  load8,
  load32,
  OUTPUT_REGISTER,
  STARVED,
  STATE,
  store8,
  store32,
} from '@x/kernel';
import { GROUP_SIZE, LONG_MATCH, MAX_DISTANCE, MAX_MATCH } from './constants';

/** The flags of the open group, inverted (1 is a match) and top bit first, then a 1 that marks their end. */
const FLAGS = STATE;
const GROUP_INPUT = 1 + GROUP_SIZE * 3;
const GROUP_OUTPUT = GROUP_SIZE * MAX_MATCH;

function openGroup(input: i32): i32 {
  return (~load8(input) << 24) | 0x800000;
}

function distanceAt(input: i32): i32 {
  return (((load8(input) & 15) << 8) | load8(input + 1)) + 1;
}

function stop(status: i32, input: i32, output: i32, flags: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(FLAGS, flags);
  return status;
}

/**
 * Decodes whole groups that start by `lastInput` and before `lastOutput`, and stores the registers. The largest group
 * must fit after both and a whole window precede `output`, so no token needs a check.
 * @noinline
 */
export function decodeGroups(input: i32, lastInput: i32, output: i32, lastOutput: i32): void {
  while (input <= lastInput && output < lastOutput) {
    let flags = openGroup(input++);
    while (true) {
      // A whole run of literals at once.
      const literals = leadingZeros(flags);
      copy8(output, input);
      input += literals;
      output += literals;
      flags = (flags << literals) << 1;
      if (flags === 0) break;
      const first = load8(input);
      const distance = distanceAt(input);
      let length = (first >> 4) + 2;
      input += 2;
      if (first < 16) length = load8(input++) + LONG_MATCH;
      // Mostly one copy does: a short match that does not overlap.
      if (length <= least(distance, 16)) copy16(output, output - distance);
      else copyMatch(output, distance, length);
      output += length;
    }
  }
  stop(FULL, input, output, 0);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, _mode: i32): i32 {
  let flags = load32(FLAGS);
  // One token at a time, checked, at the edges of the windows.
  while (output < outputEnd) {
    if (flags << 1 === 0) {
      if (output - floor >= MAX_DISTANCE) {
        decodeGroups(input, inputEnd - GROUP_INPUT, output, outputEnd - GROUP_OUTPUT);
        input = load32(INPUT_REGISTER);
        output = load32(OUTPUT_REGISTER);
      }
      if (input >= inputEnd) return stop(STARVED, input, output, 0);
      flags = openGroup(input++);
    }
    const first = load8(input);
    const size = flags >= 0 ? 1 : first < 16 ? 3 : 2;
    if (input + size > inputEnd) return stop(STARVED, input, output, flags);
    if (size === 1) {
      store8(output++, first);
    } else {
      const distance = distanceAt(input);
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
