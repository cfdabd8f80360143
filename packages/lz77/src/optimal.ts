// The optimal parser: a shortest path through the positions, weighted in bits.
//
// Each position takes constant time. A token can be cut short at no extra price, so the cost of reaching a position
// never falls as the position grows, except where a cut would leave less than `minLength`. Of all the starts that a
// match allows at one price, the cheapest is therefore among the earliest `minLength - 1`.
import { greatest, leadingZeros, least, load8, load32, pick, store32 } from '@x/kernel';
import { link } from './chains';
import { findMatchEnds } from './ends';
import { COSTS, NEAR_MATCHES, PRICES, TOKENS } from './layout';
import { depth, maxDistance, maxLength, minDistance, minLength } from './rules';
import { LENGTH_SHIFT, lengthOf, literalToken, payloadOf, TOKEN_SIZE } from './tokens';

const LITERAL_BITS = 9;
const NEAR_MIN_LENGTH = 2;

let nearLength = 0;
let nearDistance = 0;
let nearBits = 0;

/** A cheaper kind of match for short distances; a `length` of 0 means none. */
export function setNearPrice(length: i32, distance: i32, bits: i32): void {
  nearLength = length;
  nearDistance = distance;
  nearBits = bits;
}

/** Masks the address of a position's token down to its place in the ring of costs. */
function ringMask(): i32 {
  return (TOKEN_SIZE << (32 - leadingZeros(maxLength))) - 1;
}

/** The cost of the position `length` bytes before the end of the byte whose token is at `slot`. */
function costBefore(slot: i32, length: i32, mask: i32): i32 {
  return load32(COSTS + ((slot - length * TOKEN_SIZE) & mask));
}

function withLength(match: i32, length: i32): i32 {
  return (length << LENGTH_SHIFT) | payloadOf(match);
}

/** Replaces each match from `slot` on with the last token of the cheapest way to its end. */
function choose(position: i32, end: i32, slot: i32, hasNear: boolean): void {
  const mask = ringMask();
  const shortest = minLength;
  const firstBits = load32(PRICES + 4);
  // Up to this length there is one price, and two starts to try.
  const plainLength = pick(shortest > 3, least(shortest + 1, load32(PRICES)), load32(PRICES));
  const toNear = NEAR_MATCHES - slot;
  let cost = costBefore(slot, 1, mask);
  for (; position < end; position++) {
    const match = load32(slot);
    const length = lengthOf(match);
    let token = literalToken(load8(position));
    cost += LITERAL_BITS;
    if (length <= plainLength) {
      const whole = costBefore(slot, length, mask);
      const shorter = pick(length > shortest, costBefore(slot, length - 1, mask), whole);
      const price = pick(length < shortest, cost, least(whole, shorter) + firstBits);
      token = pick(price < cost, pick(shorter < whole, match - (1 << LENGTH_SHIFT), match), token);
      cost = least(price, cost);
    } else {
      let entry = PRICES;
      let longest = 0;
      do {
        longest = least(length, load32(entry));
        for (let tried = longest; tried >= greatest(shortest, longest - greatest(shortest - 2, 1)); tried--) {
          const price = costBefore(slot, tried, mask) + load32(entry + 4);
          token = pick(price <= cost, withLength(match, tried), token);
          cost = least(price, cost);
        }
        entry += 8;
      } while (longest < least(length, maxLength));
    }
    if (hasNear) {
      const near = load32(slot + toNear);
      const reach = least(lengthOf(near), nearLength);
      const price = pick(near === 0, cost, costBefore(slot, reach, mask) + nearBits);
      token = pick(price < cost, withLength(near, reach), token);
      cost = least(price, cost);
    }
    store32(COSTS + (slot & mask), cost);
    store32(slot, token);
    slot += TOKEN_SIZE;
  }
}

/** Makes the costs count from the position before `slot`, so that they never overflow. */
function rebase(slot: i32): void {
  const mask = ringMask();
  const base = costBefore(slot, 1, mask);
  for (let at = COSTS; at < COSTS + mask; at += 4) store32(at, (load32(at) - base) | 0);
}

/**
 * Extends the paths that begin at `origin` over the bytes from `start` to `end`, whose tokens go to `slot`.
 * The data begins at `floor`.
 */
export function extendPaths(floor: i32, origin: i32, start: i32, end: i32, slot: i32): void {
  if (origin === start) store32(COSTS + ((slot - TOKEN_SIZE) & ringMask()), 0);
  else rebase(slot);
  const gram = least(minLength, 3);
  link(floor, end, gram);
  findMatchEnds(floor, origin, start, end, slot, gram, maxLength, minDistance, maxDistance, depth);
  if (nearLength === 0) {
    choose(start, end, slot, false);
    return;
  }
  link(greatest(floor, start - nearDistance - nearLength), end, NEAR_MIN_LENGTH);
  findMatchEnds(floor, origin, start, end, NEAR_MATCHES, NEAR_MIN_LENGTH, nearLength, minDistance, nearDistance, depth);
  choose(start, end, slot, true);
}

/** The end of the tokens for the prefix of the input that saves the most bits. For formats with no near price. */
export function bestSavingEnd(tokensEnd: i32): i32 {
  const mask = ringMask();
  let bestEnd = TOKENS;
  let bestSaving = 0;
  store32(COSTS + ((TOKENS - TOKEN_SIZE) & mask), 0);
  for (let slot = TOKENS; slot < tokensEnd; slot += TOKEN_SIZE) {
    const length = lengthOf(load32(slot));
    let entry = PRICES;
    while (load32(entry) < length) entry += 8;
    const saving = costBefore(slot, length, mask) + length * 8 - pick(length === 1, LITERAL_BITS, load32(entry + 4));
    store32(COSTS + (slot & mask), saving);
    if (saving > bestSaving) {
      bestSaving = saving;
      bestEnd = slot + TOKEN_SIZE;
    }
  }
  return bestEnd;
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
