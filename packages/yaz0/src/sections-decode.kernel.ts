import {
  BAD_DISTANCE,
  copy16,
  copyMatch,
  FULL,
  leadingZeros,
  least,
  load8,
  OUTPUT_REGISTER,
  STARVED,
  store32,
} from '@x/kernel';
import { LONG_MATCH, YAY0_BIAS } from './constants';
import { BYTES_WINDOW, FLAGS_WINDOW, LINKS_WINDOW, OUTPUT_WINDOW, USED } from './sections-layout';

/** The 17 or more flags from bit `bit` of the window on, inverted (1 is a match) and top bit first. */
function flagsAt(bit: i32): i32 {
  const at = FLAGS_WINDOW + (bit >> 3);
  return ~((load8(at) << 24) | (load8(at + 1) << 16) | (load8(at + 2) << 8)) << (bit & 7);
}

/** Decodes from the start of the windows, which hold `flagBits` bits, `linksSize` bytes and `bytesSize` bytes. */
export function decode(bit: i32, flagBits: i32, linksSize: i32, bytesSize: i32, size: i32, floor: i32, bias: i32): i32 {
  const outputEnd = OUTPUT_WINDOW + size;
  let output = OUTPUT_WINDOW;
  let link = 0;
  let byte = 0;
  let status = FULL;
  while (output < outputEnd) {
    const run = leadingZeros(flagsAt(bit) | 0x8000);
    const literals = least(least(run, outputEnd - output), least(flagBits - bit, bytesSize - byte));
    copy16(output, BYTES_WINDOW + byte);
    bit += literals;
    byte += literals;
    output += literals;
    if (output === outputEnd || literals === 16) continue;
    const first = load8(LINKS_WINDOW + link);
    const distance = (((first & 15) << 8) | load8(LINKS_WINDOW + link + 1)) + 1;
    const isLong = first < 16 && bias === YAY0_BIAS;
    if (literals < run || bit >= flagBits || link + 2 > linksSize || (isLong && byte >= bytesSize)) status = STARVED;
    else if (output - distance < floor) status = BAD_DISTANCE;
    if (status !== FULL) break;
    const length = isLong ? load8(BYTES_WINDOW + byte++) + LONG_MATCH : (first >> 4) + bias;
    copyMatch(output, distance, length);
    output += length;
    link += 2;
    bit++;
  }
  store32(USED, bit);
  store32(USED + 4, link);
  store32(USED + 8, byte);
  store32(OUTPUT_REGISTER, output);
  return status;
}
