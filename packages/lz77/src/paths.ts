// Reads a path out of what the optimal parser leaves: from `TOKENS` on, for each byte, the last token of the way past it.
import { fill, leadingZeros, load8, load32, pick, store8, store32 } from '@x/kernel';
import { PRICES, STRETCHES, TOKENS } from './layout';
import { maxLength } from './rules';
import { LITERAL_BITS, lengthOf, TOKEN_SIZE } from './tokens';

/** The end of the tokens for the prefix of the input that saves the most bits. For formats with no near price. */
export function bestSavingEnd(tokensEnd: i32): i32 {
  // The savings of the latest positions, in a ring where the stretches were.
  const mask = (TOKEN_SIZE << (32 - leadingZeros(maxLength))) - 1;
  let bestEnd = TOKENS;
  let bestSaving = 0;
  store32(STRETCHES + ((TOKENS - TOKEN_SIZE) & mask), 0);
  for (let slot = TOKENS; slot < tokensEnd; slot += TOKEN_SIZE) {
    const length = lengthOf(load32(slot));
    let entry = PRICES;
    while (load32(entry) < length) entry += 8;
    const before = load32(STRETCHES + ((slot - length * TOKEN_SIZE) & mask));
    const saving = (before + length * 8 - pick(length === 1, LITERAL_BITS, load32(entry + 4))) | 0;
    store32(STRETCHES + (slot & mask), saving);
    // By the difference, since a saving can wrap.
    if (((saving - bestSaving) | 0) > 0) {
      bestSaving = saving;
      bestEnd = slot + TOKEN_SIZE;
    }
  }
  return bestEnd;
}

/**
 * The end of the tokens that no later input can change: the latest point that lies on the way to each position at
 * which a later token may start.
 */
export function settledEnd(tokensEnd: i32): i32 {
  // A mark for each position that a way is yet to be followed from, in a ring where the stretches were.
  const mask = (1 << (32 - leadingZeros(maxLength))) - 1;
  fill(STRETCHES, 0, mask + 1);
  let position = (tokensEnd - TOKENS) >> 2;
  const outOfReach = position - maxLength;
  for (let marks = 0; position > 0; position--) {
    const mark = STRETCHES + (position & mask);
    if (position <= outOfReach) {
      if (load8(mark) === 0) continue;
      if (marks === 1) break;
    }
    const start = STRETCHES + ((position - lengthOf(load32(TOKENS + (position - 1) * TOKEN_SIZE))) & mask);
    marks += 1 - load8(start) - load8(mark);
    store8(mark, 0);
    store8(start, 1);
  }
  return TOKENS + position * TOKEN_SIZE;
}

/** Follows the cheapest path back from `tokensEnd`, packs its tokens against that end, and returns their start. */
export function tracePath(tokensEnd: i32): i32 {
  let packed = tokensEnd;
  let slot = tokensEnd - TOKEN_SIZE;
  while (slot >= TOKENS) {
    const token = load32(slot);
    packed -= TOKEN_SIZE;
    store32(packed, token);
    slot -= lengthOf(token) * TOKEN_SIZE;
  }
  return packed;
}
