// The optimal parser: a shortest path through the positions, weighted in bits. For each position it keeps the cost of
// the cheapest way there, and that way's last token.
//
// A token can be cut short at no extra price, so the cost never falls as the position grows, except where a cut would
// leave less than `minLength`. Of all the starts that a match allows at one price, the cheapest is therefore among the
// earliest `minLength - 1`, and a position takes constant time. The costs that are ever compared lie within a few
// tokens' price of each other, so their low 8 bits are enough.
import { greatest, least, load8, load32, move, pick, store8, store32 } from '@x/kernel';
import { link } from './chains';
import { COSTS, DATA, NEAR_MATCHES, PRICES, STRETCH_SIZE, STRETCHES } from './layout';
import { maxDistance, maxLength, minLength } from './rules';
import { findStretches } from './stretches';
import { LENGTH_SHIFT, LITERAL_BITS, lengthOf, literalToken, payloadOf, TOKEN_SIZE } from './tokens';
import { storeByteRamp, storeRamp, widen } from './vectors';

const ONE_LONGER = 1 << LENGTH_SHIFT;
const NEAR_MIN_LENGTH = 2;

let nearLength = 0;
let nearDistance = 0;
let nearBits = 0;
/** The last token of the way to a position is at four times its address, plus this. */
let slots = 0;
let lastStop = 0;

/** A cheaper kind of match for short distances; a `length` of 0 means none. */
export function setNearPrice(length: i32, distance: i32, bits: i32): void {
  nearLength = length;
  nearDistance = distance;
  nearBits = bits;
}

function costAddress(position: i32): i32 {
  return position + (COSTS - DATA);
}

/** The cost of `position`, less `base`. */
function costOver(position: i32, base: i32): i32 {
  return ((load8(costAddress(position)) - base) << 24) >> 24;
}

function withLength(match: i32, length: i32): i32 {
  return (length << LENGTH_SHIFT) | payloadOf(match);
}

/** Reaches the `count` positions after `from` by literals. */
function takeLiterals(from: i32, count: i32, cost: i32): void {
  widen((from + 1) * TOKEN_SIZE + slots, from, literalToken(0), count);
  storeByteRamp(costAddress(from + 1), cost + LITERAL_BITS, LITERAL_BITS, count);
}

/** Reaches `count` positions from `end` on at one cost, by one match that grows. */
function takeMatch(end: i32, count: i32, match: i32, cost: i32): void {
  storeRamp(end * TOKEN_SIZE + slots, match, ONE_LONGER, count);
  storeByteRamp(costAddress(end), cost, 0, count);
}

/**
 * Any stretch, a position at a time. Returns the cost of its last.
 * @noinline
 */
function weighStretch(end: i32, count: i32, match: i32, cost: i32): i32 {
  const stop = end + count;
  const start = end - lengthOf(match);
  const shortest = minLength;
  const spread = greatest(shortest - 2, 1);
  while (end < stop) {
    const length = least(end - start, maxLength);
    let best = LITERAL_BITS;
    let taken = 0;
    let room = 0;
    let longest = 0;
    for (let entry = PRICES; longest < length; entry += 8) {
      longest = least(length, load32(entry));
      for (let tried = longest; tried >= greatest(shortest, longest - spread); tried--) {
        const price = costOver(end - tried, cost) + load32(entry + 4);
        taken = pick(price <= best, tried, taken);
        room = pick(price <= best, load32(entry) - tried, room);
        best = least(price, best);
      }
    }
    cost += best;
    // Once the cost has been level for a shortest match, nothing beats this token until its price rises.
    const run = pick(best === 0 && costOver(end - shortest + 1, cost) === 0, least(1 + room, stop - end), 1);
    takeMatch(end, run, pick(taken === 0, literalToken(load8(end - 1)), withLength(match, taken)), cost);
    end += run;
  }
  return cost;
}

/**
 * Weighs the positions after `position` and up to `stop`, a stretch at a time.
 * @noinline
 */
function weighStretches(position: i32, stop: i32, listEnd: i32): void {
  let cost = load8(costAddress(position));
  // A stretch whose lengths all have the first price has one cost, but for its first end. That needs a match to be worth
  // two literals, and the cheapest start to be one of two.
  const plainLength = pick(minLength <= 3 && load32(PRICES + 4) < 2 * LITERAL_BITS, load32(PRICES), 0);
  store32(PRICES - 4, plainLength);
  for (let list = STRETCHES; list < listEnd; list += STRETCH_SIZE) {
    const end = load32(list);
    const count = load32(list + 4);
    const match = load32(list + 8);
    const length = lengthOf(match);
    takeLiterals(position, end - 1 - position, cost);
    cost += (end - 1 - position) * LITERAL_BITS;
    position = end - 1 + count;
    if (length + count - 1 > load32(PRICES - 4) || length < minLength) {
      cost = weighStretch(end, count, match, cost);
      continue;
    }
    const whole = costOver(end - length, cost);
    const shorter = costOver(end - length + 1, cost);
    const best = least(whole, shorter) + load32(PRICES + 4);
    const token = pick(shorter < whole, match - ONE_LONGER, match);
    takeMatch(end, count, token, cost + best);
    const firstPrice = pick(length > minLength, best, whole + load32(PRICES + 4));
    const firstToken = pick(length > minLength, token, match);
    store32(end * TOKEN_SIZE + slots, pick(firstPrice < LITERAL_BITS, firstToken, literalToken(load8(end - 1))));
    store8(costAddress(end), cost + least(firstPrice, LITERAL_BITS));
    cost += pick(count > 1, best, least(firstPrice, LITERAL_BITS));
  }
  takeLiterals(position, stop - position, cost);
}

/**
 * Writes the list out as a token for each end after `position`, 0 where there is no match.
 * @noinline
 */
function spreadStretches(position: i32, stop: i32, listEnd: i32, offset: i32): void {
  position++;
  for (let list = STRETCHES; list < listEnd; list += STRETCH_SIZE) {
    const end = load32(list);
    storeRamp(position * TOKEN_SIZE + offset, 0, 0, end - position);
    storeRamp(end * TOKEN_SIZE + offset, load32(list + 8), ONE_LONGER, load32(list + 4));
    position = end + load32(list + 4);
  }
  storeRamp(position * TOKEN_SIZE + offset, 0, 0, stop + 1 - position);
}

/**
 * Weighs each position against its literal, its near match, and its match at each of two prices. A near match fills
 * the gap below `minLength`, so the cost never falls and the earliest start is always the cheapest.
 * @noinline
 */
function weighWithNear(position: i32, stop: i32, toNear: i32): void {
  let cost = load8(costAddress(position));
  for (let slot = (position + 1) * TOKEN_SIZE + slots; position < stop; slot += TOKEN_SIZE) {
    let token = literalToken(load8(position++));
    const near = load32(slot + toNear);
    const reach = least(lengthOf(near), nearLength);
    let best = pick(near === 0, LITERAL_BITS, costOver(position - reach, cost) + nearBits);
    token = pick(best < LITERAL_BITS, withLength(near, reach), token);
    best = least(best, LITERAL_BITS);
    const match = load32(slot);
    let length = least(lengthOf(match), load32(PRICES));
    let price = pick(match === 0, LITERAL_BITS, costOver(position - length, cost) + load32(PRICES + 4));
    token = pick(price < best, withLength(match, length), token);
    best = least(best, price);
    if (lengthOf(match) > length) {
      length = least(lengthOf(match), maxLength);
      price = costOver(position - length, cost) + load32(PRICES + 12);
      token = pick(price < best, withLength(match, length), token);
      best = least(best, price);
    }
    cost += best;
    store8(costAddress(position), cost);
    store32(slot, token);
  }
}

/** Extends the paths that begin at `origin` over the bytes from `start` to `stop`, whose tokens go to `slot` and on. */
export function extendPaths(origin: i32, start: i32, stop: i32, slot: i32): void {
  slots = slot - (start + 1) * TOKEN_SIZE;
  if (origin === start) store8(costAddress(start), 0);
  else move(costAddress(origin), costAddress(lastStop - (start - origin)), start - origin + 1);
  lastStop = stop;
  const gram = least(minLength, 3);
  link(DATA, stop, gram);
  let listEnd = findStretches(origin, start, stop, gram, maxLength, maxDistance);
  if (nearLength === 0) {
    weighStretches(start, stop, listEnd);
    return;
  }
  spreadStretches(start, stop, listEnd, slots);
  link(greatest(DATA, start - nearDistance - nearLength), stop, NEAR_MIN_LENGTH);
  listEnd = findStretches(origin, start, stop, NEAR_MIN_LENGTH, nearLength, nearDistance);
  spreadStretches(start, stop, listEnd, slots + NEAR_MATCHES - slot);
  weighWithNear(start, stop, NEAR_MATCHES - slot);
}
