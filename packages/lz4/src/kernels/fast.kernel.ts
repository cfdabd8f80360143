// Levels 0 to 2: a greedy parse with one probe of a hash table.
import {
  equal16,
  fill,
  greatest,
  leadingZeros,
  least,
  load8,
  load16,
  load32,
  matchLength,
  store16,
  store32,
} from '@x/kernel';
import { LAST_LITERALS, LAST_MATCH_START, MIN_MATCH } from './block-format';
import { equalBefore8, LOADS_EARLY } from './compare';
import { ANCHOR, CURSOR, END, FLOOR, OWN_REGISTERS, POSITION, TABLES } from './encode-layout';
import { hashAt } from './hash';
import { beginBlock, endBlock, saveProgress, writeSequence } from './sequences';

const BITS = OWN_REGISTERS;
const EXTRA_BITS = BITS + 4;
const ACCELERATION = EXTRA_BITS + 4;
/** The low 16 bits of the latest address with each hash. Zero stands for the floor, so every entry is in the window. */
const TABLE = TABLES;
/** Every 64 misses in a row, the search takes steps one byte longer. */
const SKIP_BITS = 6;
const USUAL_BITS = 13;
const HISTORY_BITS = 15;
const SLICE = 0x40000;
/** Up to this size the table has room for every short match. */
const SMALL_INPUT = 0x10000;
const SAMPLE_BITS = 8;

/** Text is full of short matches that save little. Hashing six bytes passes them by, which is faster and smaller. */
function isText(start: i32, end: i32): boolean {
  const step = ((end - start) >> SAMPLE_BITS) | 1;
  let controls = 0;
  for (let at = start; at < end; at += step) controls += (load8(at) - 9) >>> 31;
  return controls < 2;
}

/** Enters `address` in the table, and returns the distance to the entry that it replaces. */
function enter(address: i32, extraBits: i32, bits: i32): i32 {
  const slot = TABLE + (hashAt(address, extraBits, bits) << 1);
  const distance = (address - load16(slot)) & 0xffff;
  store16(slot, address);
  return distance;
}

export function begin(floor: i32, start: i32, end: i32, tableBits: i32, acceleration: i32): void {
  beginBlock(floor, start, end);
  // A small block lives off its history, which would push its own older part out of a small table.
  if ((start - floor) >> 1 > end - start) tableBits = greatest(tableBits, HISTORY_BITS);
  const bits = least(tableBits, greatest(8, 32 - leadingZeros(end - floor)));
  let extraBits = 0;
  if (end - floor > SMALL_INPUT)
    extraBits = bits === USUAL_BITS && end - start >= SMALL_INPUT && isText(start, end) ? 16 : 8;
  store32(BITS, bits);
  store32(EXTRA_BITS, extraBits);
  store32(ACCELERATION, acceleration);
  fill(TABLE, 0, 2 << bits);
  const historyEnd = least(start, end - 8);
  // As in `step`, the constant is for speed.
  if (extraBits === 8) for (let at = floor; at < historyEnd; at += 3) enter(at, 8, bits);
  else for (let at = floor; at < historyEnd; at += 3) enter(at, extraBits, bits);
}

function encodeSlice(extraBits: i32, bits: i32, isLarge: boolean): i32 {
  const lastStart = load32(END) - LAST_MATCH_START;
  let position = load32(POSITION);
  let anchor = load32(ANCHOR);
  let output = load32(CURSOR);
  const pause = position + SLICE;
  while (position < pause) {
    let distance = 0;
    let skip = load32(ACCELERATION) << SKIP_BITS;
    // Positions are tried in pairs: the loop costs half, and records of an even size cannot hide between the steps.
    while (true) {
      if (position > lastStart) return endBlock(output, anchor);
      distance = enter(position, extraBits, bits);
      if (LOADS_EARLY && isLarge) {
        // The same steps as below, but the second candidate is fetched before the first is tested, to have it ready if
        // that branch is mispredicted. That gains 4% on large input, and would lose as much on small input.
        const slot = TABLE + (hashAt(position + 1, extraBits, bits) << 1);
        const secondDistance = (position + 1 - load16(slot)) & 0xffff;
        const secondWord = load32(position + 1 - secondDistance);
        if (load32(position - distance) === load32(position)) break;
        store16(slot, ++position);
        distance = secondDistance;
        if (secondWord === load32(position)) break;
      } else {
        if (load32(position - distance) === load32(position)) break;
        distance = enter(++position, extraBits, bits);
        if (load32(position - distance) === load32(position)) break;
      }
      position += (skip >> (SKIP_BITS - 1)) - 1;
      skip += 2;
    }
    if (((distance - 1) | (lastStart - position)) < 0) {
      position++;
      continue;
    }
    const from = position - distance;
    const start = position - least(equalBefore8(position, from), least(position - anchor, from - load32(FLOOR)));
    const equal = equal16(position + MIN_MATCH, from + MIN_MATCH);
    const room = lastStart + LAST_MATCH_START - LAST_LITERALS - position;
    if (((15 - equal) | (room - MIN_MATCH - equal)) < 0) position += matchLength(position, from, room);
    else position += MIN_MATCH + equal;
    output = writeSequence(output, anchor, start, position - start, distance);
    anchor = position;
    enter(position - 2, extraBits, bits);
  }
  saveProgress(position, anchor, output);
  return 0;
}

/** Encodes the next slice. Returns the end of the output once the block is done, and 0 until then. */
export function step(): i32 {
  const bits = load32(BITS);
  const extraBits = load32(EXTRA_BITS);
  // Each call is inlined, and constants in the hash are worth a fifth of the speed.
  if (extraBits === 0) return encodeSlice(0, bits, false);
  if (bits !== USUAL_BITS) return encodeSlice(8, bits, false);
  return extraBits === 8 ? encodeSlice(8, USUAL_BITS, true) : encodeSlice(16, USUAL_BITS, true);
}
