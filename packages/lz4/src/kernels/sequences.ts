// The output side of both encoders. Every write may spoil the 16 bytes after it.
import { copy16, copyWide, least, load32, store8, store16, store32 } from '@x/kernel';
import { LONG, MIN_MATCH } from './block-format';
import { ANCHOR, CURSOR, END, FLOOR, OUTPUT, POSITION } from './encode-layout';

export function saveProgress(position: i32, anchor: i32, output: i32): void {
  store32(POSITION, position);
  store32(ANCHOR, anchor);
  store32(CURSOR, output);
}

export function beginBlock(floor: i32, start: i32, end: i32): void {
  store32(FLOOR, floor);
  store32(END, end);
  saveProgress(start, start, OUTPUT);
}

function writeLongLength(output: i32, length: i32): i32 {
  for (length -= LONG; length >= 255; length -= 255) store8(output++, 255);
  store8(output, length);
  return output + 1;
}

function writeLiterals(output: i32, from: i32, count: i32, matchNibble: i32): i32 {
  if (count < LONG) {
    store8(output++, (count << 4) | matchNibble);
    copy16(output, from);
  } else {
    store8(output, (LONG << 4) | matchNibble);
    output = writeLongLength(output + 1, count);
    copyWide(output, from, count);
  }
  return output + count;
}

/** Writes the literals from `anchor` up to a match at `start`, and the match. Returns the new end of the output. */
export function writeSequence(output: i32, anchor: i32, start: i32, length: i32, distance: i32): i32 {
  const extra = length - MIN_MATCH;
  output = writeLiterals(output, anchor, start - anchor, least(extra, LONG));
  store16(output, distance);
  if (extra >= LONG + 255) return writeLongLength(output + 2, extra);
  // Whether there is a length byte is too hard to predict, so one is always written.
  store8(output + 2, extra - LONG);
  return output + 2 + ((LONG - 1 - extra) >>> 31);
}

/** Ends the block with the literals from `anchor`, and returns the end of the output. */
export function endBlock(output: i32, anchor: i32): i32 {
  return writeLiterals(output, anchor, load32(END) - anchor, 0);
}
