// The greedy and lazy parsers, and their finder: the longest match that starts at a position.
import { find16, least, load8, matchLength, pick, store32, trailingZeros } from '@x/kernel';
import { linkOf } from './chains';
import { depth, maxDistance, maxLength, minDistance, minLength } from './rules';
import { lengthOf, literalToken, matchToken, TOKEN_SIZE } from './tokens';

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
 * since in a run the chain holds the whole window.
 * @noinline
 */
function farthestCopy(position: i32, length: i32, floor: i32): i32 {
  const first = load8(position);
  const last = load8(position + length - 1);
  let from = position - least(maxDistance, position - floor);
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

/** The token for the longest match at `position`, or for its literal. */
function longestAt(position: i32, floor: i32, end: i32): i32 {
  const limit = least(maxLength, end - position);
  let token = literalToken(load8(position));
  if (limit < minLength) return token;
  // What a candidate must reach to win.
  let needed = minLength;
  let tries = depth;
  for (let distance = linkOf(position); distance <= maxDistance; distance += linkOf(position - distance)) {
    if (distance < minDistance) continue;
    const candidate = position - distance;
    if (load8(candidate + needed - 1) === load8(position + needed - 1)) {
      const length = matchLength(candidate, position, pick(overlaps, limit, least(limit, distance)));
      if (length >= needed) {
        if (length === limit) return matchToken(limit, farthestWins ? farthestCopy(position, limit, floor) : distance);
        token = matchToken(length, distance);
        needed = pick(farthestWins, length, length + 1);
      }
    }
    if (--tries === 0) break;
  }
  return token;
}

/**
 * Parses from `position` until a token ends at or after `stop`, and returns the end of the tokens.
 * The data runs from `floor` to `end`.
 */
export function parseGreedy(floor: i32, position: i32, stop: i32, end: i32, tokens: i32): i32 {
  while (position < stop) {
    let token = longestAt(position, floor, end);
    if (lazyGain > 0 && lengthOf(token) > 1 && lengthOf(token) + lazyGain <= maxLength) {
      const next = longestAt(position + 1, floor, end);
      if (lengthOf(next) >= lengthOf(token) + lazyGain) {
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
