// The finder of the optimal parser: for each position, the longest match that *ends* there.
//
// While a match goes on, nothing can overtake it, so a whole stretch of positions shares it and costs one search.
// The next search is at the byte that broke it, along the chain of the gram which holds that byte: usually a rare one.
import { least, load8, matchLength, pick, store32 } from '@x/kernel';
import { countUnlinked, isRun, lengthBefore, linkOf } from './chains';
import { DATA, STRETCH_SIZE, STRETCHES } from './layout';
import { depth, minDistance } from './rules';
import { lengthOf, matchToken, payloadOf } from './tokens';

/** A match is followed this far at a time, so that its length fits a token. */
const MAX_STRETCH = 0x8000;

/** How many bytes before `end` recur at `distance`, up to `bound`. */
function lengthAt(end: i32, distance: i32, bound: i32): i32 {
  return lengthBefore(end - distance, end, least(bound, end - distance - DATA));
}

/**
 * The longest match of up to `bound` bytes that ends at `end`, as a token. It is shorter than a gram if there is none.
 * @noinline
 */
function search(end: i32, bound: i32, gram: i32, maxDistance: i32): i32 {
  let best = gram - 1;
  let bestDistance = 1;
  let tries = depth;
  let anchor = end - gram;
  let distance = linkOf(anchor);
  if (isRun(anchor, gram)) {
    // An earlier run is met at its end, where it matches best, so the rest of it is skipped.
    const run = 1 + lengthAt(end, 1, bound - 1);
    while (best < run) {
      if (distance > maxDistance || tries-- === 0) return matchToken(best, bestDistance);
      if (distance >= minDistance) {
        const length = lengthAt(end, distance, bound);
        if (length > best) {
          best = length;
          bestDistance = distance;
        }
        if (length > gram) distance += length - gram;
      }
      if (best < run) distance += linkOf(anchor - distance);
    }
    if (best === bound) return matchToken(best, bestDistance);
    // Anything longer holds the byte before the run.
    anchor = end - run - 1;
    distance = linkOf(anchor);
  }
  while (distance <= maxDistance && tries-- > 0) {
    if (load8(end - distance - best - 1) === load8(end - best - 1) && distance >= minDistance) {
      const length = lengthAt(end, distance, bound);
      if (length > best) {
        best = length;
        bestDistance = distance;
        if (best === bound) break;
        // A longer match also holds the gram at which this one broke. Take that chain if it looks sparser.
        const other = end - best - 1;
        if (linkOf(other) > distance && !isRun(other, gram)) {
          anchor = other;
          distance = 0;
        }
      }
    }
    distance += linkOf(anchor - distance);
  }
  return matchToken(best, bestDistance);
}

/**
 * Lists the stretches among the ends after `start` and up to `stop`, and returns the end of the list. Each is three
 * words: its first end, the number of ends, and the match at the first, which grows by one with each, even past
 * `maxLength`. No match begins before `origin`.
 * @noinline
 */
export function findStretches(origin: i32, start: i32, stop: i32, gram: i32, maxLength: i32, maxDistance: i32): i32 {
  let list = STRETCHES;
  let end = pick(start < origin + gram, origin + gram, start + 1);
  // The longest that the next match can be: one more than the last, or a gram after none.
  let bound = least(maxLength, end - origin);
  while (true) {
    const unlinked = countUnlinked(end - gram, maxDistance);
    end += unlinked;
    if (end > stop) return list;
    bound = pick(unlinked === 0, bound, gram);
    if (unlinked === 16) continue;
    // Mostly the first candidate reaches the bound, or is the only one.
    let distance = linkOf(end - gram);
    let length = pick(distance < minDistance, 0, lengthAt(end, distance, bound));
    if (pick(length < bound, distance + linkOf(end - gram - distance), 0xffff) <= maxDistance) {
      const match = search(end, bound, gram, maxDistance);
      length = lengthOf(match);
      distance = payloadOf(match) + 1;
    }
    if (length < gram) {
      end++;
      bound = gram;
      continue;
    }
    const count = 1 + matchLength(end - distance, end, least(MAX_STRETCH, stop - end));
    store32(list, end);
    store32(list + 4, count);
    store32(list + 8, matchToken(length, distance));
    list += STRETCH_SIZE;
    end += count;
    bound = least(length + count, maxLength);
  }
}
