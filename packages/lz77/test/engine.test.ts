import { expectBytes, leastBitsByPosition, mixed, noise, plainData, seededRandom, withBackend } from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import kernel from '../src/engine.ts?compiled';
import { LEVEL_PLANS, parse } from '../src/index';
import { lengthOf, payloadOf } from '../src/tokens';

const priced = (...pairs) => pairs.map(([maxLength, bits]) => ({ maxLength, bits }));

/** The shapes of real formats, with small windows and lengths so that small inputs reach every edge. */
const grammars = fc
  .tuple(
    fc.constantFrom(
      { minLength: 3, prices: priced([18, 17]) },
      { minLength: 3, prices: priced([7, 17], [40, 25]) },
      { minLength: 3, prices: priced([5, 17], [20, 25], [300, 33]) },
      { minLength: 2, prices: priced([5, 11]) },
      { minLength: 2, prices: priced([17, 21]) },
      { minLength: 5, prices: priced([20, 17]) },
      { minLength: 3, prices: priced([9, 18], [30, 26]), near: { maxLength: 5, maxDistance: 8, bits: 12 } },
    ),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(9, 33, 120),
  )
  .map(([shape, minDistance, maxDistance]) => ({ ...shape, minDistance, maxDistance }));

/** Runs of a few byte values, which the finders treat specially. */
function runs(size, seed) {
  const random = seededRandom(seed);
  const data = new Uint8Array(size);
  for (let at = 0; at < size; at += 1 + random(random(2) ? 3 : 50)) data.fill(random(3), at);
  return data;
}

const inputs = fc.oneof(
  plainData(400),
  fc.nat().map((seed) => runs(400, seed)),
);

function tokensOf(job) {
  const tokens = [];
  parse({ format: 'test', kernel, ...job }, ({ words }, start, end, isLast) => {
    if (!isLast) expect((end - start) % 128).toBe(0);
    for (const token of words.subarray(start >> 2, end >> 2)) tokens.push([lengthOf(token), payloadOf(token)]);
  });
  return tokens;
}

function expand(tokens, history = []) {
  const output = [...history];
  for (const [length, payload] of tokens) {
    for (let i = 0; i < length; i++) output.push(length === 1 ? payload : output[output.length - payload - 1]);
  }
  expect(output.includes(undefined)).toBe(false);
  return Uint8Array.from(output.slice(history.length));
}

function priceIn({ minLength, minDistance, maxDistance, prices, near }) {
  return (length, distance) => {
    if (length < 2 || distance < minDistance || distance > maxDistance) return Infinity;
    if (near && length <= near.maxLength && distance <= near.maxDistance) return near.bits;
    return (length >= minLength && prices.find(({ maxLength }) => length <= maxLength)?.bits) || Infinity;
  };
}

function bitsOf(tokens, grammar) {
  const price = priceIn(grammar);
  return tokens.reduce((sum, [length, payload]) => sum + (length === 1 ? 9 : price(length, payload + 1)), 0);
}

function bruteGreedy(data, grammar, { tie, overlap, lazyGain }) {
  const longest = (at) => {
    let best = [1, data[at]];
    for (let distance = grammar.minDistance; distance <= Math.min(at, grammar.maxDistance); distance++) {
      const limit = Math.min(
        grammar.prices.at(-1).maxLength,
        data.length - at,
        overlap === false ? distance : Infinity,
      );
      let length = 0;
      while (length < limit && data[at + length] === data[at + length - distance]) length++;
      if (length >= grammar.minLength && length + (tie === 'farthest') > best[0]) best = [length, distance - 1];
    }
    return best;
  };
  const tokens = [];
  for (let at = 0; at < data.length; at += tokens.at(-1)[0]) {
    const token = longest(at);
    if (lazyGain && token[0] > 1 && longest(at + 1)[0] >= token[0] + lazyGain)
      tokens.push([1, data[at]], longest(++at));
    else tokens.push(token);
  }
  return tokens;
}

const GREEDY_PLANS = [{}, { tie: 'farthest' }, { overlap: false }, { tie: 'farthest', lazyGain: 2 }].map((rules) => ({
  parser: 'greedy',
  ...rules,
}));

describe('the optimal parser', () => {
  const expectLeastBits = (grammar, input, history = new Uint8Array(0)) => {
    const tokens = tokensOf({ grammar, plan: LEVEL_PLANS.max, input, history });
    expectBytes(expand(tokens, history), input);
    const all = Uint8Array.from([...history, ...input]);
    expect(bitsOf(tokens, grammar)).toBe(
      leastBitsByPosition(all, grammar.maxDistance, priceIn(grammar), history.length).at(-1),
    );
  };

  it('takes exactly as few bits as brute force', () => {
    fc.assert(fc.property(grammars, inputs, expectLeastBits), { seed: 1, numRuns: 600 });
  });

  it('copies from the history before the input', () => {
    const check = (grammar, data) => expectLeastBits(grammar, data.subarray(60), data.subarray(0, 60));
    fc.assert(fc.property(grammars, inputs, check), { seed: 2, numRuns: 200 });
  });

  it('loses nothing between segments', () => {
    for (const [i, grammar] of fc.sample(grammars, { seed: 3, numRuns: 6 }).entries()) {
      expectLeastBits({ ...grammar, maxDistance: 9 }, i % 2 ? runs(70_000, i) : noise(70_000, i, 2));
    }
  });

  it('loses nothing by handing tokens on early, whether or not the paths meet', () => {
    const textures = [noise(560_000, 1, 2), runs(560_000, 2), noise(600_000, 3, 3).fill(0, 200_000, 540_000)];
    for (const [i, grammar] of fc.sample(grammars, { seed: 4, numRuns: 6 }).entries()) {
      expectLeastBits({ ...grammar, maxDistance: 4 }, textures[i % 3]);
    }
  });

  it('can stop where the saving is greatest', () => {
    const check = ({ near: _, ...grammar }, input) => {
      const tokens = tokensOf({ grammar, plan: { parser: 'optimal', stopAtBestSaving: true }, input });
      const covered = expand(tokens);
      expectBytes(covered, input.subarray(0, covered.length));
      const savings = leastBitsByPosition(input, grammar.maxDistance, priceIn(grammar)).map(
        (bits, at) => 8 * at - bits,
      );
      expect(8 * covered.length - bitsOf(tokens, grammar)).toBe(Math.max(...savings));
    };
    fc.assert(fc.property(grammars, inputs, check), { seed: 4, numRuns: 200 });
  });
});

describe('the greedy parser', () => {
  const expectAsBruteForce = (grammar, plan, input) => {
    expect(tokensOf({ grammar, plan, input }).join(' ')).toBe(bruteGreedy(input, grammar, plan).join(' '));
  };

  it('chooses the very tokens that brute force does, under every rule', () => {
    fc.assert(fc.property(grammars, fc.constantFrom(...GREEDY_PLANS), inputs, expectAsBruteForce), {
      seed: 5,
      numRuns: 2000,
    });
  });

  it('does so across segments', () => {
    const grammar = { minLength: 3, minDistance: 1, maxDistance: 60, prices: priced([17, 17], [273, 25]) };
    for (const plan of GREEDY_PLANS) expectAsBruteForce(grammar, plan, runs(140_000, 1));
  });
});

describe('every level', () => {
  it('keeps to the grammar, and gives the same tokens on both back ends', () => {
    const check = (grammar, plan, input) => {
      const tokens = tokensOf({ grammar, plan, input });
      expectBytes(expand(tokens), input);
      expect(bitsOf(tokens, grammar)).toBeLessThan(Infinity);
      expect(withBackend('js', () => tokensOf({ grammar, plan, input }))).toEqual(tokens);
    };
    fc.assert(fc.property(grammars, fc.constantFrom(...Object.values(LEVEL_PLANS)), inputs, check), { seed: 6 });
  });

  it('reaches the longest length and the farthest distance, forward and backward', () => {
    const grammar = { minLength: 3, minDistance: 1, maxDistance: 32768, prices: priced([16, 17], [65808, 33]) };
    const input = new Uint8Array(300_000);
    input.set(mixed(32768));
    input.set(mixed(32768), 32768);
    for (const plan of Object.values(LEVEL_PLANS)) {
      expectBytes(expand(tokensOf({ grammar, plan, input })), input);
      expectBytes(expand(tokensOf({ grammar, plan, input, backward: true })).reverse(), input);
    }
    const tokens = tokensOf({ grammar, plan: LEVEL_PLANS.max, input });
    expect(tokens.some(([length]) => length === 65808)).toBe(true);
    expect(tokens.some(([, payload]) => payload === 32767)).toBe(true);
  });
});
