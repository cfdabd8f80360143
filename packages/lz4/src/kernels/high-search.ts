// Finds the longest match at every position of a segment, with far fewer searches than positions.
//
// Any tail of a match is a match, so once a match is known to end at `e`, only those that cover the byte at `e` can
// add anything. All of them hold the four bytes that end with it: one walk of that chain, with each candidate
// extended both ways, finds them. The next walk is at the farthest end found.
import {
  equal16,
  fill,
  greatest,
  least,
  load16,
  load32,
  matchLength,
  multiply,
  pick,
  store16,
  store32,
} from '@x/kernel';
import { MAX_DISTANCE, MIN_MATCH } from './block-format';
import { equalBefore8, raise8 } from './compare';
import { FLOOR } from './encode-layout';
import { DEPTH, FAVOR_SPEED, HEADS, INDEXED, LINK_MASK, LINKS, MATCHES, SHIFT } from './high-layout';

/** Copies from closer than this are slow to decode. */
const QUICK_DISTANCE = 8;

function linkOf(address: i32): i32 {
  return LINKS + ((address & LINK_MASK) << 1);
}

/** Adds the addresses below `end` to the chains. Of a run of one byte only the start goes in, to keep chains short. */
export function index(start: i32, end: i32): void {
  const shift = load32(SHIFT);
  let at = greatest(load32(INDEXED), start - MAX_DISTANCE);
  let previous = at > load32(FLOOR) ? load32(at - 1) : ~load32(at);
  for (; at < end; at++) {
    const word = load32(at);
    const head = HEADS - 4 + pick(word === previous, 0, ((multiply(word, -1640531535) >>> shift) << 2) + 4);
    store16(linkOf(at), least(at - load32(head), MAX_DISTANCE));
    store32(head, at);
    previous = word;
  }
  store32(INDEXED, at);
}

/** How many bytes are equal just before `a` and `b`, up to `limit`. */
function lengthBefore(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = 0;
  do {
    equal = equalBefore8(a - length, b - length);
    length += equal;
  } while (equal === 8 && length < limit);
  return least(length, limit);
}

/** Notes a match between two offsets in the segment, wherever none reaches as far. */
function record(from: i32, to: i32, distance: i32): void {
  const entry = (to << 16) | (distance ^ 0xffff);
  while (entry > load32(MATCHES + (from << 2))) {
    raise8(MATCHES + (from << 2), entry);
    from += 8;
    if (from + MIN_MATCH > to) break;
  }
}

/** Records the matches between `start` and `limit` that hold the four bytes at `at`. */
function walk(at: i32, start: i32, limit: i32, floor: i32, nearest: i32): void {
  const lowest = greatest(floor, at - MAX_DISTANCE);
  let budget = load32(DEPTH);
  for (let candidate = at - load16(linkOf(at)); candidate >= lowest; candidate -= load16(linkOf(candidate))) {
    let after = equal16(at, candidate);
    if (after >= MIN_MATCH && at - candidate >= nearest) {
      const room = least(at - start, candidate - floor);
      let before = equalBefore8(at, candidate);
      if (after === 16 || before === 8) {
        after = matchLength(at, candidate, limit - at);
        before = lengthBefore(at, candidate, room);
        // Long comparisons are paid for, or repetitive data would take quadratic time.
        budget -= (least(after, limit - at) + before) >> 6;
      }
      record(at - least(before, room) - start, least(at + after, limit) - start, at - candidate);
    }
    if (--budget <= 0) break;
  }
}

/** Fills `MATCHES` for the `size` bytes from `start`. No match passes `limit`. */
export function search(start: i32, size: i32, limit: i32): void {
  const floor = load32(FLOOR);
  const nearest = pick(load32(FAVOR_SPEED) !== 0, QUICK_DISTANCE, 1);
  fill(MATCHES, 0, (size + 8) << 2);
  let walked = start - 1;
  let at = start;
  while (at + MIN_MATCH <= limit) {
    let key = at;
    if (load32(at) === load32(at - 1) && at > floor) {
      // Inside a run. It matches itself, and its start stands for it in the chains.
      key = at - 1 - lengthBefore(at, at - 1, least(at - start + nearest, at - 1 - floor));
      const from = greatest(key + nearest, start);
      const to = at + matchLength(at, at - 1, limit - at);
      if (from + MIN_MATCH <= to) record(from - start, to - start, nearest);
    }
    if (key > walked) walk(key, start, limit, floor, nearest);
    walked = at;
    at = greatest(at + 1, start + (load32(MATCHES + ((at - start) << 2)) >> 16) - (MIN_MATCH - 1));
  }
}
