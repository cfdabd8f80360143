// Levels 3 to 12: hash chains and a priced parse. The levels differ in how deep they search.
import { fill, greatest, leadingZeros, least, load16, load32, matchLength, store32 } from '@x/kernel';
import { LAST_LITERALS, LAST_MATCH_START, MIN_MATCH } from './block-format';
import { ANCHOR, CURSOR, END, POSITION } from './encode-layout';
import { CHOICES, DEPTH, FAVOR_SPEED, HASH_BITS, HEADS, INDEXED, MATCHES, SEGMENT, SHIFT } from './high-layout';
import { parseExactly, parseQuickly } from './high-parse';
import { index, search } from './high-search';
import { beginBlock, endBlock, saveProgress, writeSequence } from './sequences';

/** The end of a segment is parsed without knowing what follows, so it is parsed again with the next one. */
const OVERLAP = 384;
/** The depth of level 10. */
const EXACT_FROM = 128;

export function begin(floor: i32, start: i32, end: i32, depth: i32, favorSpeed: i32): void {
  beginBlock(floor, start, end);
  const bits = least(HASH_BITS, greatest(8, 33 - leadingZeros(end - floor)));
  store32(SHIFT, 32 - bits);
  store32(INDEXED, floor);
  store32(DEPTH, depth);
  store32(FAVOR_SPEED, favorSpeed);
  fill(HEADS, 0, 4 << bits);
}

/** Whether the search saw the match at `offset` only up to the end of the segment. */
function isClipped(offset: i32): boolean {
  return load16(MATCHES + (offset << 2) + 2) === SEGMENT;
}

/** How much of a segment's parse to keep. A clipped match is left for the next, unless it fills most of this one. */
function settledPart(): i32 {
  let known = SEGMENT - MIN_MATCH;
  while (known >= 2 * OVERLAP && isClipped(known)) known--;
  return (known < 2 * OVERLAP ? SEGMENT : known) - OVERLAP;
}

/** Encodes the next segment. Returns the end of the output once the block is done, and 0 until then. */
export function step(): i32 {
  const end = load32(END);
  const start = load32(POSITION);
  const isLast = end - start <= SEGMENT + LAST_MATCH_START;
  const size = isLast ? end - start : SEGMENT;
  const limit = least(start + size, end - LAST_LITERALS);
  index(start, limit - MIN_MATCH + 1);
  search(start, size, limit);
  const lastStart = end - LAST_MATCH_START - start;
  if (lastStart < size || load32(DEPTH) >= EXACT_FROM) parseExactly(size, lastStart);
  else parseQuickly(size);

  const settled = isLast ? size : settledPart();
  let anchor = load32(ANCHOR);
  let output = load32(CURSOR);
  let offset = 0;
  while (offset < settled) {
    const choice = load32(CHOICES + (offset << 2));
    const from = choice >> 16;
    if (from >= settled) break;
    const distance = load16(MATCHES + (from << 2)) ^ 0xffff;
    offset = choice & 0xffff;
    if (!isLast && isClipped(from)) {
      offset += matchLength(start + offset, start + offset - distance, end - LAST_LITERALS - start - offset);
    }
    output = writeSequence(output, anchor, start + from, offset - from, distance);
    anchor = start + offset;
  }
  if (isLast) return endBlock(output, anchor);
  saveProgress(start + greatest(offset, settled), anchor, output);
  return 0;
}
