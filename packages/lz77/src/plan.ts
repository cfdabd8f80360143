import type { Level } from '@x/contract';

/** What a format can express, and at what price. A literal costs 9 bits. */
export interface Grammar {
  /** 2 or more. The optimal parser is exact up to 12, and where every match costs at least a literal. */
  readonly minLength: number;
  readonly minDistance: number;
  /** At most 32768. */
  readonly maxDistance: number;
  /** Rising in both fields: a match up to `maxLength` costs `bits`. The last entry, 65808 at most, is the longest match. */
  readonly prices: readonly { readonly maxLength: number; readonly bits: number }[];
  /**
   * A cheaper match of length 2 and up, for short distances. Only the optimal parser looks for these.
   * It needs a `minLength` of 3, and one or two prices of which the first is at least that of two literals.
   */
  readonly near?: { readonly maxLength: number; readonly maxDistance: number; readonly bits: number };
}

export interface GreedyPlan {
  readonly parser: 'greedy';
  /** The most candidates to try in one search; all of them when absent. */
  readonly depth?: number;
  /** Which of several equally long matches wins; the nearest when absent. */
  readonly tie?: 'nearest' | 'farthest';
  /** False: no match is longer than its distance. Only with ties to the nearest. */
  readonly overlap?: boolean;
  /** Makes the parser lazy: a literal and the match after it replace a match that is shorter by this much. */
  readonly lazyGain?: number;
}

export interface OptimalPlan {
  readonly parser: 'optimal';
  /** With a depth, each segment is parsed alone. Without, the result is the least bits possible, at up to 4 bytes a byte. */
  readonly depth?: number;
  /** Without a depth: cover only the prefix of the input that saves the most bits. */
  readonly stopAtBestSaving?: boolean;
}

/** How to choose the tokens. */
export type Plan = GreedyPlan | OptimalPlan;

export const LEVEL_PLANS: Readonly<Record<Level, Plan>> = {
  fast: { parser: 'greedy', depth: 2 },
  default: { parser: 'optimal', depth: 16 },
  max: { parser: 'optimal' },
};
