// The finder of the optimal parser: for each position, the longest match that *ends* there.
//
// While a match goes on, nothing can overtake it, so its bytes cost no search. Only the byte at which it breaks does,
// and the chain to follow is that of the gram which holds this byte: usually a rare one.
import { least, load8, matchLength, store32 } from '@x/kernel';
import { linkOf } from './chains';
import { LENGTH_SHIFT, matchToken, TOKEN_SIZE } from './tokens';
import { equalBefore16, storeRamp } from './vectors';

/** A match is followed this far at a time, so that its length fits a token. */
const MAX_STRETCH = 0x8000;

/** How many bytes before `a` and before `b` are equal, up to `limit`. */
function lengthBefore(a: i32, b: i32, limit: i32): i32 {
  let length = 0;
  let equal = 0;
  do {
    equal = equalBefore16(a - length, b - length);
    length += equal;
  } while (equal === 16 && length < limit);
  return least(length, limit);
}

/**
 * Stores at `matches` one token for each byte from `start` to `end`: the longest match that ends with that byte, or 0.
 * Its length may pass `maxLength`. Matches begin at `origin` or later, and copy from `floor` or later.
 * @noinline
 */
export function findMatchEnds(
  floor: i32,
  origin: i32,
  start: i32,
  end: i32,
  matches: i32,
  gram: i32,
  maxLength: i32,
  minDistance: i32,
  maxDistance: i32,
  depth: i32,
): void {
  // The longest that the next match can be: one more than the last, or a gram after none.
  let bound = maxLength;
  let after = start + 1;
  for (; after < origin + gram && after <= end; after++) {
    store32(matches, 0);
    matches += TOKEN_SIZE;
  }
  while (after <= end) {
    let best = gram - 1;
    let bestDistance = 0;
    let tries = depth;
    let anchor = after - gram;
    let distance = linkOf(anchor);
    while (distance <= maxDistance) {
      const candidate = after - distance;
      if (distance >= minDistance && load8(candidate - best - 1) === load8(after - best - 1)) {
        const length = lengthBefore(candidate, after, least(bound, least(candidate - floor, after - origin)));
        if (length > best) {
          best = length;
          bestDistance = distance;
          if (best === bound || best === after - origin) break;
          // A longer match also holds the gram at which this one broke. Take that chain if it looks sparser.
          const other = linkOf(after - best - 1);
          if (other > distance) {
            anchor = after - best - 1;
            distance = other;
            continue;
          }
        }
      }
      if (--tries === 0) break;
      distance += linkOf(anchor - distance);
    }
    if (bestDistance === 0) {
      store32(matches, 0);
      matches += TOKEN_SIZE;
      after++;
      bound = gram;
    } else {
      const count = 1 + matchLength(after - bestDistance, after, least(MAX_STRETCH, end - after));
      storeRamp(matches, matchToken(best, bestDistance), 1 << LENGTH_SHIFT, count);
      matches += count * TOKEN_SIZE;
      after += count;
      bound = least(best + count, maxLength);
    }
  }
}
