// The scanning kernel's rules for RLE: an encoder takes the runs that it sees, and does not split a block without need.
import { load8, load32, store32 } from '@x/kernel';
import { HEADER_SIZE, MIN_RUN, RUN } from './constants';
import { CUT, REFUSED, WORK } from './scan-layout';

const MIN_BLOCKS = 8;
// Encoders cut long blocks at slightly different lengths. A shorter block than these was not cut for its length.
const FULL_LITERALS = 126;
const FULL_RUN = 128;
const NO_BYTE = -1;

/** The address of the first four equal bytes in a row, or `end`. */
function findFourEqual(start: i32, end: i32): i32 {
  for (let at = start; at + 4 <= end; at++) {
    const word = load32(at);
    if (word >>> 8 === (word & 0xffffff)) return at;
  }
  return end;
}

export function tryRle(start: i32, end: i32, size: i32): i32 {
  let input = start + HEADER_SIZE;
  let produced = 0;
  let blocks = 0;
  let mayBeLiterals = true;
  // The byte of the last block, if that was a run which could have gone on.
  let runByte = NO_BYTE;
  // A block may reach up to 129 bytes past `end`.
  while (produced < size && input <= end) {
    const control = load8(input++);
    if (control < RUN) {
      if (!mayBeLiterals) break;
      const blockEnd = input + control + 1;
      input = blockEnd > end ? blockEnd : findFourEqual(input, blockEnd);
      if (input < blockEnd) break;
      produced += control + 1;
      mayBeLiterals = control + 1 >= FULL_LITERALS;
      runByte = NO_BYTE;
    } else {
      const byte = load8(input++);
      if (byte === runByte) break;
      const length = control - RUN + MIN_RUN;
      produced += length;
      mayBeLiterals = true;
      runByte = length < FULL_RUN ? byte : NO_BYTE;
    }
    blocks++;
    if (input - start >= size) break;
  }
  const consumed = input - start;
  store32(WORK, consumed);
  if (input > end) return CUT;
  return produced === size && consumed < size && blocks >= MIN_BLOCKS ? consumed : REFUSED;
}
