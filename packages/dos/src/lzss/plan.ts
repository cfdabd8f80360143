// What the match engine is asked to do.
import { CodecError, type Level } from '@x/contract';
import { type Grammar, LEVEL_PLANS, type Plan } from '@x/lz77';
import { LITERAL_BITS, MAX_DISTANCE } from '@x/lz77/tokens';
import { FORMAT, type LzssValues, longestMatch } from './options';

/**
 * While input times window stays below this, `default` searches all of it: 1 MiB with the usual window. That costs
 * little on most data, and a search cut short loses to a plain greedy one on images of few colours.
 */
const EXHAUSTIVE_WORK = 2 ** 32;
const DEFAULT_DEPTH = 64;
/** The optimal parser keeps costs in 8 bits, which the literals of a longer shortest match overflow. */
const MAX_OPTIMAL_MIN_LENGTH = 12;

export function grammarOf(values: LzssValues): Grammar {
  const bits = 1 + values.sizeDistance + values.sizeLength;
  if (values.invertFlag && bits < 8) {
    const message = `with invertFlag a match must take 8 bits or more, found ${bits}: the last byte's filling would read as one`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, message);
  }
  // A game with relative distances may keep no ring, and copy straight from its output. So such a distance must fit
  // its field without wrapping: none is below `minDistance`, and a field of 0 never stands for the whole window.
  const window = 1 << values.sizeDistance;
  const maxDistance = Math.min(values.relativeDistance && !values.minDistance ? window - 1 : window, MAX_DISTANCE);
  const minDistance = values.relativeDistance ? Math.max(1, Math.min(values.minDistance, maxDistance)) : 1;
  return {
    minLength: Math.max(2, values.minLength),
    minDistance,
    maxDistance,
    prices: [{ maxLength: longestMatch(values), bits }],
  };
}

export function planOf(level: Level, { minLength, maxDistance, prices }: Grammar, size: number): Plan {
  const isFast = level === 'fast';
  const isExhaustive = level === 'max' || size * maxDistance <= EXHAUSTIVE_WORK;
  const depth = isFast ? LEVEL_PLANS.fast.depth : isExhaustive ? undefined : DEFAULT_DEPTH;
  // A greedy parse would also take the matches that cost more than their literals.
  const isGreedy = isFast ? prices[0].bits <= minLength * LITERAL_BITS : minLength > MAX_OPTIMAL_MIN_LENGTH;
  return { parser: isGreedy ? 'greedy' : 'optimal', depth };
}
