// The fast parser: one probe of a hash table at each position, and the first match found is taken.
import { below, equal16, fill, least, load16, load32, matchLength, store16, store32 } from '@x/kernel';
import { HEADS } from '../layout';
import { equalBefore16 } from '../vectors';
import { hashBytes } from './hash';
import { SEQUENCE_SIZE, SEQUENCES, WINDOW } from './layout';

const MIN_MATCH = 4;
/** Entries are the low 16 bits of addresses, so the table fits a first-level cache. Any entry is a safe guess. */
const TABLE_BITS = 14;
/** The longest match that one comparison finds. */
const SHORT_MATCH = MIN_MATCH + 16;
/** A pass probes two positions, and may find a short match at the second. */
const MARGIN = 1 + SHORT_MATCH;
/** After each 16 passes without a match, the search takes steps one byte longer. */
const SKIP_BITS = 4;

/** Enters `position` in the table, and returns the address that was there. */
function exchange(position: i32, factor: i32): i32 {
  const slot = HEADS + (hashBytes(position, 0x1e35a7bd, factor, TABLE_BITS) << 1);
  const distance = (position - load16(slot)) & 0xffff;
  store16(slot, position);
  return position - distance;
}

/** `hashed` is how many bytes a probe hashes, 5 or 6. More find fewer and longer matches, and each costs a missed branch. */
export function probe(start: i32, end: i32, hashed: i32, maxDistance: i32): i32 {
  if (start === WINDOW) fill(HEADS, 0, 2 << TABLE_BITS);
  const factor = 0x4f63 << (64 - hashed * 8);
  const last = end - MARGIN;
  let sequence = SEQUENCES;
  let anchor = start;
  let position = start;
  while (position < last) {
    let from = 0;
    let skip = 1 << SKIP_BITS;
    while (true) {
      from = exchange(position, factor);
      if (load32(from) === load32(position)) break;
      from = exchange(++position, factor);
      if (load32(from) === load32(position)) break;
      position += skip++ >> SKIP_BITS;
      if (position >= last) return sequence;
    }
    if (!below(position - from - 1, maxDistance)) {
      position++;
      continue;
    }
    const before = least(equalBefore16(from, position), least(position - anchor, from - WINDOW));
    store32(sequence, position - before);
    store32(sequence + 8, position - from);
    let length = MIN_MATCH + equal16(from + MIN_MATCH, position + MIN_MATCH);
    if (length === SHORT_MATCH) length += matchLength(from + length, position + length, end - position - length);
    store32(sequence + 4, before + length);
    sequence += SEQUENCE_SIZE;
    position += length;
    anchor = position;
    if (position < last) exchange(position - 2, factor);
  }
  return sequence;
}
