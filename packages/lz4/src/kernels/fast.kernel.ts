// Levels 0 to 2: a greedy parse with one probe of a hash table.
import {
  fill,
  greatest,
  leadingZeros,
  least,
  load8,
  load16,
  load32,
  matchLength,
  multiply,
  store16,
  store32,
} from '@x/kernel';
import { LAST_LITERALS, LAST_MATCH_START, MIN_MATCH } from './block-format';
import { ANCHOR, CURSOR, END, FLOOR, OWN_REGISTERS, POSITION, TABLES } from './encode-layout';
import { beginBlock, endBlock, saveProgress, writeSequence } from './sequences';

const SHIFT = OWN_REGISTERS;
const TAIL_FACTOR = SHIFT + 4;
const ACCELERATION = TAIL_FACTOR + 4;
/** The low 16 bits of the latest address with each hash. Zero stands for the floor, so every entry is in the window. */
const TABLE = TABLES;
/** Every 64 misses in a row, the search takes steps one byte longer. */
const SKIP_BITS = 6;
const SLICE = 0x40000;

function slotOf(address: i32, tailFactor: i32, shift: i32): i32 {
  return ((multiply(load32(address), -1640531535) + multiply(load32(address + 4), tailFactor)) >>> shift) << 1;
}

export function begin(floor: i32, start: i32, end: i32, tableBits: i32, acceleration: i32): void {
  beginBlock(floor, start, end);
  const bits = least(tableBits, greatest(8, 32 - leadingZeros(end - floor)));
  const shift = 32 - bits;
  const tailFactor = end - floor > 0x10000 ? 0x3d000000 : 0;
  store32(SHIFT, shift);
  store32(TAIL_FACTOR, tailFactor);
  store32(ACCELERATION, acceleration);
  fill(TABLE, 0, 2 << bits);
  for (let at = floor; at < least(start, end - 8); at += 3) store16(TABLE + slotOf(at, tailFactor, shift), at);
}

/** Encodes the next slice. Returns the end of the output once the block is done, and 0 until then. */
export function step(): i32 {
  const floor = load32(FLOOR);
  const shift = load32(SHIFT);
  const tailFactor = load32(TAIL_FACTOR);
  const lastStart = load32(END) - LAST_MATCH_START;
  let position = load32(POSITION);
  let anchor = load32(ANCHOR);
  let output = load32(CURSOR);
  const pause = position + SLICE;
  while (position < pause) {
    let distance = 0;
    let skip = load32(ACCELERATION) << SKIP_BITS;
    while (true) {
      if (position > lastStart) return endBlock(output, anchor);
      const slot = slotOf(position, tailFactor, shift);
      distance = (position - load16(TABLE + slot)) & 0xffff;
      store16(TABLE + slot, position);
      if (load32(position - distance) === load32(position) && distance !== 0) break;
      position += skip++ >> SKIP_BITS;
    }
    let start = position;
    position += MIN_MATCH;
    position += matchLength(position, position - distance, lastStart + LAST_MATCH_START - LAST_LITERALS - position);
    while (start > anchor && start - distance > floor && load8(start - 1) === load8(start - distance - 1)) start--;
    output = writeSequence(output, anchor, start, position - start, distance);
    anchor = position;
    store16(TABLE + slotOf(position - 2, tailFactor, shift), position - 2);
  }
  saveProgress(position, anchor, output);
  return 0;
}
