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
const SKIP_BITS = 5;

/** The table holds the low 16 bits of addresses. Any entry is a safe guess, since the bytes are compared. */
let tableBits = 0;

function slotOf(position: i32, shift: i32): i32 {
  const hash = multiply(load32(position), 0x1e35a7bd) ^ multiply(load32(position + 1), 0x2545f491);
  return HEADS + ((hash >>> shift) << 1);
}

export function probe(start: i32, end: i32, maxDistance: i32): i32 {
  if (start === WINDOW) {
    tableBits = least(MAX_TABLE_BITS, 33 - leadingZeros(end - start));
    fill(HEADS, 0, 2 << tableBits);
  }
  const shift = 32 - tableBits;
  let sequence = SEQUENCES;
  let anchor = start;
  let position = start;
  while (position < end - MARGIN) {
    const slot = slotOf(position, shift);
    const distance = (position - load16(slot)) & 0xffff;
    store16(slot, position);
    if (load32(position - distance) !== load32(position) || !below(distance - 1, maxDistance)) {
      position += 1 + ((position - anchor) >> SKIP_BITS);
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
    if (position < end - MARGIN) store16(slotOf(position - 2, shift), position - 2);
  }
  return sequence;
}
