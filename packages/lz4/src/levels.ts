// The options that every LZ4 encoder takes, and the kernel that each level runs.
import type { Level, OptionSpecs } from '@x/contract';
import { levelNumber } from '@x/contract';
import type { Kernel } from '@x/kernel/host';
import fastKernel from './kernels/fast.kernel.ts?compiled';
import highKernel from './kernels/high.kernel.ts?compiled';

export interface LevelOptions {
  /** 0 to 2 are fast, 3 to 12 compress harder, and 13 to 16 count as 12. `fast` and `default` are 1, `max` is 12. */
  level?: number | Level;
  /** For levels 0 to 2: each step up from 1 is faster and a little larger. */
  acceleration?: number;
  /** For levels 3 and up: gives up a little size for faster decoding. */
  favorDecompressionSpeed?: boolean;
}

export const LEVEL_OPTIONS = {
  level: {
    type: 'integer',
    max: 16,
    values: ['fast', 'default', 'max'],
    default: 1,
    help: '0 to 2 are fast, 3 to 12 smaller; fast and default are 1, max is 12',
  },
  acceleration: { type: 'integer', min: 1, max: 65537, default: 1, help: 'levels 0 to 2: higher is faster and larger' },
  favorDecompressionSpeed: {
    type: 'boolean',
    default: false,
    help: 'levels 3 and up: a little larger, faster to decode',
  },
} as const satisfies OptionSpecs<LevelOptions>;

export interface EncoderExports {
  /** The history lies from `floor` to `start`, and the block from there to `end`. */
  begin(floor: i32, start: i32, end: i32, effort: i32, variant: i32): void;
  /** Does some of the work. Returns the end of the output once the block is done, and 0 until then. */
  step(): i32;
}

/** A kernel and the last two arguments of its `begin`. */
export interface Tuning {
  readonly kernel: Kernel<EncoderExports>;
  readonly effort: number;
  readonly variant: number;
}

export const FIRST_HIGH_LEVEL = 3;
export const LEVELS = { fast: 1, default: 1, max: 12 } as const;
/** By level: the bits of the fast kernel's table, then the depth of the high kernel's search. */
const EFFORTS = [13, 13, 16, 2, 4, 6, 10, 16, 24, 28, 128, 512, 16384];

export function tuningOf({ level = 1, acceleration = 1, favorDecompressionSpeed }: LevelOptions): Tuning {
  const number = Math.min(levelNumber(level, LEVELS), LEVELS.max);
  return number < FIRST_HIGH_LEVEL
    ? { kernel: fastKernel, effort: EFFORTS[number], variant: acceleration }
    : { kernel: highKernel, effort: EFFORTS[number], variant: favorDecompressionSpeed ? 1 : 0 };
}
