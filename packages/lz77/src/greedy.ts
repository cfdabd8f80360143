// The greedy and lazy parsers, and their finder: the longest match that starts at a position.
import { find16, least, load8, matchLength, pick, store32, trailingZeros } from '@x/kernel';
import { countUnlinked, isRun, lengthBefore, linkOf } from './chains';
import { DATA } from './layout';
import { depth, maxDistance, maxLength, minDistance, minLength } from './rules';
import { lengthOf, literalToken, matchToken, TOKEN_SIZE } from './tokens';
import { widen } from './vectors';

let farthestWins = false;
let overlaps = false;
let lazyGain = 0;
let parsedEnd = 0;

export function setGreedyRules(farthest: boolean, overlap: boolean, gain: i32): void {
  farthestWins = farthest;
  overlaps = overlap;
  lazyGain = gain;
}

/**
 * The greatest distance at which the `length` bytes at `position` recur, given that they do. A scan from the far end,
 * since in periodic data the chain holds the whole window.
 * @noinline
 */
function farthestCopy(position: i32, length: i32): i32 {
  const first = load8(position);
  const last = load8(position + length - 1);
  let from = position - least(maxDistance, position - DATA);
  let found = find16(from, first) & find16(from + length - 1, last);
  while (found === 0 || matchLength(from + trailingZeros(found), position, length) < length) {
    found &= found - 1;
    if (found === 0) {
      from += 16;
      found = find16(from, first) & find16(from + length - 1, last);
    }
  }
  return position - from - trailingZeros(found);
}

/**
 * The token for the longest match at `position`, of `needed` to `limit` bytes, or for its literal.
 * @noinline
 */
function search(position: i32, needed: i32, limit: i32): i32 {
  const gram = least(minLength, 3);
  const run = overlaps && isRun(position, gram) ? 1 + matchLength(position, position + 1, limit - 1) : 0;
  // The chain of a later gram can lead to a candidate that begins before the data.
  const farthest = least(maxDistance, position - DATA);
  let token = literalToken(load8(position));
  // A winner holds every gram of the bytes that are needed, so the chain of any will do.
  const last = position + needed - gram;
  let anchor = needed > run && (run > 0 || !isRun(last, gram)) ? last : position;
  let distance = linkOf(anchor);
  for (let tries = depth; distance <= farthest && tries > 0; ) {
    const candidate = position - distance;
    if (distance >= minDistance) {
      tries--;
      if (needed <= run || load8(candidate + needed - 1) === load8(position + needed - 1)) {
        const length = matchLength(candidate, position, pick(overlaps, limit, least(limit, distance)));
        if (length >= needed) {
          if (length === limit) return matchToken(limit, farthestWins ? farthestCopy(position, limit) : distance);
          token = matchToken(length, distance);
          needed = pick(farthestWins, length, length + 1);
          // Whatever wins from here on holds this match's last gram too. Take its chain if that looks sparser.
          if (length > run && linkOf(candidate + length - gram) > linkOf(anchor - distance))
            anchor = position + length - gram;
        }
        if (anchor === position && length >= gram && run > 0) {
          // Of an earlier run, only two places can win: where as much of it is left as of ours, and its start.
          const room = farthest - distance;
          const skipped = lengthBefore(candidate, candidate + 1, pick(length < run, least(room, run - length), room));
          distance += skipped;
          if (skipped > 0) continue;
        }
      }
    }
    distance += linkOf(anchor - distance);
  }
  return token;
}

function longestAt(position: i32, needed: i32, end: i32): i32 {
  const limit = least(maxLength, end - position);
  return limit < needed || linkOf(position) > maxDistance
    ? literalToken(load8(position))
    : search(position, needed, limit);
}

/** Parses from `position` until a token ends at or after `stop`, and returns the end of the tokens. */
export function parseGreedy(position: i32, stop: i32, end: i32, tokens: i32): i32 {
  while (position < stop) {
    const unlinked = least(countUnlinked(position, maxDistance), stop - position);
    widen(tokens, position, literalToken(0), unlinked);
    tokens += unlinked * TOKEN_SIZE;
    position += unlinked;
    if (unlinked === 16 || position === stop) continue;
    let token = longestAt(position, minLength, end);
    if (lazyGain > 0 && lengthOf(token) > 1) {
      const next = longestAt(position + 1, lengthOf(token) + lazyGain, end);
      if (lengthOf(next) > 1) {
        store32(tokens, literalToken(load8(position++)));
        tokens += TOKEN_SIZE;
        token = next;
      }
    }
    store32(tokens, token);
    tokens += TOKEN_SIZE;
    position += lengthOf(token);
  }
  parsedEnd = position;
  return tokens;
}

/** Where the last `parseGreedy` ended. */
export function greedyEnd(): i32 {
  return parsedEnd;
}
