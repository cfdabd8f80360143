// The fast parser: one probe of a hash table at each position, and the first match found is taken.
import { below, fill, leadingZeros, least, load16, load32, matchLength, multiply, store16, store32 } from '@x/kernel';
import { HEADS } from '../layout';
import { equalBefore16 } from '../vectors';
import { SEQUENCE_SIZE, SEQUENCES, WINDOW } from './layout';

const MIN_MATCH = 4;
const MAX_TABLE_BITS = 14;
/** A hash reads this far. */
const MARGIN = 8;
/** The stride grows by one after this many bits' worth of misses in a row. */
const SKIP_BITS = 3;

/** The table holds the low 16 bits of addresses. Any entry is a safe guess, since the bytes are compared. */
const tableBits = 0;

const TAIL = 0;
const FACTOR = 0x1e35a7bd;
function slotOf(position: i32, shift: i32): i32 {
  if (TAIL === 0) return HEADS + ((multiply(load32(position), FACTOR) >>> shift) << 1);
  return (
    HEADS + (((multiply(load32(position), FACTOR) ^ multiply(load32(position + TAIL), 0x2545f491)) >>> shift) << 1)
  );
}

/** Enters `position` in the table, and returns the distance to the entry that it replaces. */
function exchange(position: i32, shift: i32): i32 {
  const slot = slotOf(position, shift);
  const distance = (position - load16(slot)) & 0xffff;
  store16(slot, position);
  return distance;
}

export function probe(start: i32, end: i32, maxDistance: i32): i32 {
  if (start === WINDOW) fill(HEADS, 0, 2 << MAX_TABLE_BITS);
  const shift = 32 - MAX_TABLE_BITS;
  const last = end - MARGIN;
  let sequence = SEQUENCES;
  let anchor = start;
  let position = start;
  while (true) {
    let distance = 0;
    let skip = 1 << SKIP_BITS;
    while (true) {
      if (position >= last) return sequence;
      distance = exchange(position, shift);
      if (load32(position - distance) === load32(position)) break;
      position++;
      distance = exchange(position, shift);
      if (load32(position - distance) === load32(position)) break;
      position += skip++ >> SKIP_BITS;
    }
    if (!below(distance - 1, maxDistance)) {
      position++;
      continue;
    }
    const from = position - distance;
    const before = least(equalBefore16(from, position), least(position - anchor, from - WINDOW));
    const length = MIN_MATCH + matchLength(from + MIN_MATCH, position + MIN_MATCH, end - position - MIN_MATCH);
    store32(sequence, position - before);
    store32(sequence + 4, length + before);
    store32(sequence + 8, distance);
    sequence += SEQUENCE_SIZE;
    position += length;
    anchor = position;
    if (position < last) store16(slotOf(position - 2, shift), position - 2);
  }
}
