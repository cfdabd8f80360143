// Decodes LZ40. Its flag bytes are stored negated, and its matches are little-endian.
import { BAD_DISTANCE, copy8, copyMatch, FULL, leadingZeros, least, load8, load32, STARVED } from '@x/kernel';
import { LZ40_HUGE_MATCH, LZ40_LONG_MATCH } from './constants';
import { FLAGS, GROUP_END } from './lz-state';
import { stop } from './lz-stop';

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, _mode: i32): i32 {
  let flags = load32(FLAGS);
  // Each pass takes a run of literals and the match after it, as far as the group, the input and the output go.
  while (output < outputEnd) {
    if (flags << 1 === 0) {
      if (input >= inputEnd) return stop(STARVED, input, output, 0);
      flags = ((256 - load8(input++)) << 24) | GROUP_END;
    }
    const literals = least(leadingZeros(flags), least(inputEnd - input, outputEnd - output));
    copy8(output, input);
    input += literals;
    output += literals;
    flags <<= literals;
    if (flags << 1 === 0 || output === outputEnd) continue;

    const match = load32(input);
    let size = 2;
    let length = match & 15;
    if (length < 2) {
      size = 3 + length;
      length = size === 3 ? ((match >> 16) & 255) + LZ40_LONG_MATCH : (match >>> 16) + LZ40_HUGE_MATCH;
    }
    if (input + size > inputEnd) return stop(STARVED, input, output, flags);
    const distance = (match >> 4) & 0xfff;
    if (distance === 0 || output - distance < floor) return stop(BAD_DISTANCE, input, output, flags);
    copyMatch(output, distance, length);
    input += size;
    output += length;
    flags <<= 1;
  }
  return stop(FULL, input, output, flags);
}
