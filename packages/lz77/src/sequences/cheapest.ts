// The strong parser: a shortest path through each segment, weighted in bytes, over the matches that hash chains find.
import {
  below,
  FIRST_ADDRESS,
  fill,
  greatest,
  least,
  load8,
  load16,
  load32,
  matchLength,
  move,
  multiply,
  pick,
  store8,
  store16,
  store32,
} from '@x/kernel';
import { link, linkOf } from '../chains';
import { SEQUENCE_SIZE, SEQUENCES, WINDOW } from './layout';

/** A match this long is taken whole, with no search inside it. Prices are asked for up to here. */
export const LONG_MATCH = 255;
const MIN_MATCH = 3;
/** The most candidates that one search tries. */
const DEPTH = 128;

/** Four bytes for each length: the price of a near, a middling and a far match, and of that literal of a run. */
const PRICES = FIRST_ADDRESS;
const RUN_PRICE = 3;
/** The low 16 bits of the latest address with each hash of two bytes. */
const PAIRS = PRICES + (LONG_MATCH + 1) * 4;
const PAIR_BITS = 12;

// A node holds the cheapest known way to reach a position: its cost, then its last step.
const NODE_SIZE = SEQUENCE_SIZE;
/** The length of the match that ends here, or minus the number of literals that do. */
const STEP = 4;
const DISTANCE = 8;

export function setPrices(length: i32, near: i32, middling: i32, far: i32, literal: i32): void {
  store8(PRICES + length * 4, near);
  store8(PRICES + length * 4 + 1, middling);
  store8(PRICES + length * 4 + 2, far);
  store8(PRICES + length * 4 + RUN_PRICE, literal);
}

function reach(node: i32, cost: i32, step: i32, distance: i32): void {
  store32(node, cost);
  store32(node + STEP, step);
  store32(node + DISTANCE, distance);
}

function offer(node: i32, cost: i32, length: i32, distance: i32): void {
  if (cost < load32(node + length * NODE_SIZE)) reach(node + length * NODE_SIZE, cost, length, distance);
}

/** The distance back to the last copy of the two bytes at `position`, or 0 if none is known. */
function findPair(position: i32): i32 {
  const slot = PAIRS + ((multiply(load16(position), 0x1e35a7bd) >>> (32 - PAIR_BITS)) << 1);
  const distance = (position - load16(slot)) & 0xffff;
  store16(slot, position);
  return pick(load16(position - distance) === load16(position), distance, 0);
}

/** Follows the path back from `node`, which is that of `position`, and leaves its sequences in the nodes' place. */
function trace(node: i32, position: i32): i32 {
  const top = node + NODE_SIZE;
  let sequence = top;
  while (node > SEQUENCES) {
    const step = load32(node + STEP);
    const length = greatest(step, 0 - step);
    position -= length;
    if (step > 0) {
      sequence -= SEQUENCE_SIZE;
      reach(sequence, position, length, load32(node + DISTANCE));
    }
    node -= length * NODE_SIZE;
  }
  move(SEQUENCES, sequence, top - sequence);
  return SEQUENCES + top - sequence;
}

/**
 * Matches up to `nearDistance` take the first price of `setPrices`, and up to `middleDistance` the second.
 * LZO has two more forms of two bytes each, which distances of 0 turn off: a pair after 1 to 3 literals, and a triple
 * after more. A segment's first match takes neither, since its literals may have begun earlier.
 */
export function cheapest(
  start: i32,
  end: i32,
  nearDistance: i32,
  middleDistance: i32,
  maxDistance: i32,
  pairDistance: i32,
  tripleDistance: i32,
): i32 {
  link(WINDOW, end, MIN_MATCH);
  fill(PAIRS, 0, 2 << PAIR_BITS);
  fill(SEQUENCES, 0x7f, (end - start + 1) * NODE_SIZE);
  reach(SEQUENCES, 0, 0, 0);
  const ridingLiterals = pick(pairDistance > 0, 3, 0);
  let node = SEQUENCES;
  let position = start;
  while (position < end) {
    const cost = load32(node);
    const nextCost = load32(node + NODE_SIZE);
    const run = 1 - least(load32(node + STEP), 0);
    const literalCost = cost + load8(PRICES + least(run, LONG_MATCH) * 4 + RUN_PRICE);
    // On a tie, a run that has paid for its header is the better place to go on from.
    if (literalCost - pick(run > ridingLiterals, 1, 0) < nextCost) reach(node + NODE_SIZE, literalCost, 0 - run, 0);

    const literals = pick(run > position - start, 0, run - 1);
    if (pairDistance > 0 && end - position >= 2) {
      const distance = findPair(position);
      if (below(literals - 1, ridingLiterals) && below(distance - 1, pairDistance)) offer(node, cost + 2, 2, distance);
    }

    let best = MIN_MATCH - 1;
    // If the next position is no dearer, a match from here is no better than its rest from there, unless it is too
    // short to have one.
    const isOutdone = nextCost <= cost;
    if (end - position >= MIN_MATCH && (!isOutdone || load32(node + MIN_MATCH * NODE_SIZE) > cost + 2)) {
      const farthest = pick(isOutdone, nearDistance, maxDistance);
      let tries = pick(isOutdone, 2, DEPTH);
      // The chain runs from near to far, so each length is first met at its lowest price.
      for (let distance = linkOf(position); distance <= farthest; distance += linkOf(position - distance)) {
        const candidate = position - distance;
        if (load8(candidate + best) === load8(position + best)) {
          const length = matchLength(candidate, position, end - position);
          const prices = PRICES + pick(distance > nearDistance, 1, 0) + pick(distance > middleDistance, 1, 0);
          if (length >= LONG_MATCH) {
            best = length;
            reach(node + best * NODE_SIZE, cost, best, distance);
            break;
          }
          if (distance <= tripleDistance && literals > ridingLiterals && length >= 3)
            offer(node, cost + 2, 3, distance);
          while (best < length) {
            best++;
            offer(node, cost + load8(prices + best * 4), best, distance);
          }
          if (best === end - position) break;
        }
        if (--tries === 0) break;
      }
    }
    const step = pick(best >= LONG_MATCH, best, 1);
    position += step;
    node += step * NODE_SIZE;
  }
  return trace(node, end);
}
