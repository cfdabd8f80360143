// Decodes LZ10, LZ11, or a reversed BLZ stream, as `mode` says.
import {
  BAD_DISTANCE,
  copy8,
  copyMatch,
  FULL,
  INPUT_REGISTER,
  leadingZeros,
  least,
  load8,
  load32,
  OUTPUT_REGISTER,
  STARVED,
} from '@x/kernel';
import { BLZ_MIN_DISTANCE } from '@x/nitro/blz-constants';
import { BLZ, GROUP_SIZE, LZ11, LZ11_HUGE_MATCH, LZ11_LONG_MATCH, MIN_MATCH } from './constants';
import { FLAGS, GROUP_END } from './lz-state';
import { stop } from './lz-stop';
import { batchFits, decodeBatches } from './lz10-batches';

function bigEndian16(address: i32): i32 {
  return (load8(address) << 8) | load8(address + 1);
}

export function decode(input: i32, inputEnd: i32, output: i32, outputEnd: i32, floor: i32, mode: i32): i32 {
  const minDistance = mode === BLZ ? BLZ_MIN_DISTANCE : 1;
  const shortBias = mode === LZ11 ? 1 : MIN_MATCH;
  /** A match that begins with a lower byte than this takes 3 or 4 bytes. */
  const longBelow = mode === LZ11 ? 0x20 : 0;
  let flags = load32(FLAGS);
  // Each pass takes a run of literals and the match after it, as far as the group, the input and the output go.
  while (output < outputEnd) {
    if (flags << 1 === 0) {
      const hasWindow = output - floor >= minDistance + 0xfff;
      if (mode !== LZ11 && hasWindow && batchFits(input, inputEnd, output, outputEnd)) {
        decodeBatches(input, inputEnd, output, outputEnd, minDistance);
        input = load32(INPUT_REGISTER);
        output = load32(OUTPUT_REGISTER);
      }
      if (input >= inputEnd) return stop(STARVED, input, output, 0);
      flags = (load8(input++) << 24) | GROUP_END;
    }
    let literals = leadingZeros(flags);
    if (input + GROUP_SIZE > inputEnd || output + GROUP_SIZE > outputEnd) {
      literals = least(literals, least(inputEnd - input, outputEnd - output));
    }
    copy8(output, input);
    input += literals;
    output += literals;
    flags <<= literals;
    if (flags << 1 === 0 || output === outputEnd) continue;

    const first = load8(input);
    let size = 2;
    let length = (first >> 4) + shortBias;
    if (first < longBelow) {
      size = 3 + (first >> 4);
      const high = bigEndian16(input) & 0xfff;
      length = size === 3 ? (high >> 4) + LZ11_LONG_MATCH : (high << 4) + (load8(input + 2) >> 4) + LZ11_HUGE_MATCH;
    }
    if (input + size > inputEnd) return stop(STARVED, input, output, flags);
    const distance = (bigEndian16(input + size - 2) & 0xfff) + minDistance;
    if (output - distance < floor) return stop(BAD_DISTANCE, input, output, flags);
    copyMatch(output, distance, length);
    input += size;
    output += length;
    flags <<= 1;
  }
  return stop(FULL, input, output, flags);
}
