// The scanning kernel's rules for LZ10 and LZ11. An encoder seldom writes as literals three bytes that it could have
// copied from close by, while other data that happens to decode is full of them.
import { copyMatch, greatest, load8, load32, move, multiply, store8, store32 } from '@x/kernel';
import { HEADER_SIZE, LZ11_HUGE_MATCH, LZ11_LONG_MATCH, MAX_DISTANCE, MIN_MATCH } from './constants';
import { CHAIN, CUT, HASH_BITS, HEADS, OUTPUT, OUTPUT_END, OVERRUN, REFUSED, WORK } from './scan-layout';

/** A missed match is looked for at distances from 2 to this. */
const NEAR = 256;
/** One missed match is allowed, and one more for each 2 ** 4 literals. */
const LITERALS_PER_MISS_BITS = 4;

// The LZ10 encoder of Mario Kart DS takes no near matches at all. So any number of them may be missed in a stream that
// shrinks, has enough copies and all of them far, and has no long run of one literal.
const MIN_FAR_DISTANCE = 32;
const MIN_FAR_COPIES = 8;
const MAX_EQUAL_LITERALS = 255;

/** Copying 2 ** 6 bytes takes about as long as reading one. */
const COPIED_PER_WORK_BITS = 6;

function threeBytesAt(address: i32): i32 {
  return load32(address) & 0xffffff;
}

function headOf(threeBytes: i32): i32 {
  return HEADS + ((multiply(threeBytes, 0x1e35a7bd) >>> (32 - HASH_BITS)) << 2);
}

function linkOf(address: i32): i32 {
  return CHAIN + ((address & (NEAR - 1)) << 2);
}

/**
 * Whether the three bytes at `address` also lie 2 to `NEAR` bytes before it. The addresses below `hashed` are in the
 * tables already. Those are never cleared, so each entry is checked for its range and its bytes.
 */
function isMissedMatch(address: i32, hashed: i32): boolean {
  const floor = greatest(OUTPUT, address - NEAR);
  for (let at = greatest(hashed, floor); at < address - 1; at++) {
    const head = headOf(threeBytesAt(at));
    store32(linkOf(at), load32(head));
    store32(head, at);
  }
  const wanted = threeBytesAt(address);
  let ceiling = address - 1;
  let candidate = load32(headOf(wanted));
  while (candidate >= floor && candidate < ceiling) {
    if (threeBytesAt(candidate) === wanted) return true;
    ceiling = candidate;
    candidate = load32(linkOf(candidate));
  }
  return false;
}

/** Each pass reads at most 5 bytes, which may lie past `end`, and writes at most 8 KiB and a wide copy's excess. */
export function tryLz(start: i32, end: i32, size: i32, isLz11: boolean): i32 {
  let input = start + HEADER_SIZE;
  let output = OUTPUT;
  let hashed = OUTPUT;
  let produced = 0;
  let copied = 0;
  // The flags that are left, from bit 31 down, and a 1 after them.
  let flags = 1 << 31;
  let literals = 0;
  let literalsInRow = 0;
  let equalInRow = 0;
  let copies = 0;
  let misses = 0;
  let hasMissedMany = false;
  let isAllFar = !isLz11;
  while (produced < size && input <= end && (isAllFar || !hasMissedMany)) {
    if (output > OUTPUT_END) {
      move(OUTPUT, output - MAX_DISTANCE, MAX_DISTANCE);
      output = OUTPUT + MAX_DISTANCE;
      hashed = OUTPUT;
    }
    if (flags << 1 === 0) flags = (load8(input++) << 24) | (1 << 23);
    const first = load8(input++);
    const isLiteral = flags >= 0;
    flags <<= 1;
    if (isLiteral) {
      equalInRow = literalsInRow > 0 && first === load8(output - 1) ? equalInRow + 1 : 1;
      if (equalInRow > MAX_EQUAL_LITERALS) isAllFar = false;
      store8(output++, first);
      produced++;
      literals++;
      literalsInRow++;
      if (literalsInRow < MIN_MATCH || hasMissedMany) continue;
      if (isMissedMatch(output - MIN_MATCH, hashed)) misses++;
      hashed = output - MIN_MATCH - 1;
      hasMissedMany = misses > 1 + (literals >> LITERALS_PER_MISS_BITS);
      continue;
    }
    let code = (first << 8) | load8(input++);
    let length = (code >> 12) + (isLz11 ? 1 : MIN_MATCH);
    if (isLz11 && first < 0x20) {
      code = ((code & 0xfff) << 8) | load8(input++);
      if (first >= 0x10) code = (code << 8) | load8(input++);
      length = (code >> 12) + (first < 0x10 ? LZ11_LONG_MATCH : LZ11_HUGE_MATCH);
    }
    const distance = (code & 0xfff) + 1;
    if (distance > produced) break;
    if (distance < MIN_FAR_DISTANCE) isAllFar = false;
    produced += length;
    // Only the last 4 KiB of output are ever read, and a long copy repeats itself, so whole periods are left out.
    if (length > 2 * MAX_DISTANCE) length = MAX_DISTANCE + ((length - MAX_DISTANCE) % distance);
    copyMatch(output, distance, length);
    output += length;
    copied += length;
    copies++;
    literalsInRow = 0;
  }
  const consumed = input - start;
  store32(WORK, consumed + (copied >> COPIED_PER_WORK_BITS));
  if (input > end) return CUT;
  const isSpareFlagSet = (flags & ((flags - 1) | 0)) !== 0;
  // Some retail LZ10 files end in a copy that passes their size.
  if (produced < size || (isLz11 && produced > size) || isSpareFlagSet) return REFUSED;
  if (hasMissedMany && !(isAllFar && copies >= MIN_FAR_COPIES && consumed < size)) return REFUSED;
  store32(OVERRUN, produced - size);
  return consumed;
}
