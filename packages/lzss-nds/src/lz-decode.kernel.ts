// Decodes LZ10, LZ11, or a reversed BLZ stream, as `mode` says.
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
import {
  BLZ,
  BLZ_MIN_DISTANCE,
  GROUP_SIZE,
  LZ10_MAX_MATCH,
  LZ11,
  LZ11_HUGE_MATCH,
  LZ11_LONG_MATCH,
  MIN_MATCH,
} from './constants';

/** The flags of the open group, top bit first, then a 1 that marks their end. */
const FLAGS = STATE;

function openGroup(input: i32): i32 {
  return (load8(input) << 24) | 0x800000;
}

function stop(status: i32, input: i32, output: i32, flags: i32): i32 {
  store32(INPUT_REGISTER, input);
  store32(OUTPUT_REGISTER, output);
  store32(FLAGS, flags);
  return status;
}

function bigEndian16(address: i32): i32 {
  return (load8(address) << 8) | load8(address + 1);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32 {
  const minDistance = mode === BLZ ? BLZ_MIN_DISTANCE : 1;
  let flags = load32(FLAGS);
  while (output < outputEnd) {
    if (flags << 1 === 0) {
      if (mode !== LZ11)
        while (input + 17 <= inputEnd && output + GROUP_SIZE * LZ10_MAX_MATCH < outputEnd) {
          flags = openGroup(input++);
          while (true) {
            const literals = leadingZeros(flags);
            copy8(output, input);
            input += literals;
            output += literals;
            flags = (flags << literals) << 1;
            if (flags === 0) break;
            const word = bigEndian16(input);
            const distance = (word & 0xfff) + minDistance;
            if (output - distance < floor) return stop(BAD_DISTANCE, input, output, 0);
            const length = (word >> 12) + MIN_MATCH;
            input += 2;
            copyMatch(output, distance, length);
            output += length;
          }
        }
      if (input >= inputEnd) return stop(STARVED, input, output, 0);
      flags = openGroup(input++);
    }
    const first = load8(input);
    const size = flags >= 0 ? 1 : mode === LZ11 && first < 32 ? 3 + (first >> 4) : 2;
    if (input + size > inputEnd) return stop(STARVED, input, output, flags);
    if (size === 1) {
      store8(output++, first);
    } else {
      const word = bigEndian16(input + size - 2);
      const distance = (word & 0xfff) + minDistance;
      if (output - distance < floor) return stop(BAD_DISTANCE, input, output, flags);
      let length = word >> 12;
      if (size === 2) length += mode === LZ11 ? 1 : MIN_MATCH;
      else if (size === 3) length += (first << 4) + LZ11_LONG_MATCH;
      else length += ((bigEndian16(input) & 0xfff) << 4) + LZ11_HUGE_MATCH;
      copyMatch(output, distance, length);
      output += length;
    }
    input += size;
    flags <<= 1;
  }
  return stop(FULL, input, output, flags);
}
