// The encoders' options.
import { ALGORITHM_HELP, LEVEL, type Level } from '@x/contract';
import { ALGORITHMS, type Algorithm } from './algorithms';

/** Give a level or an algorithm, not both. With neither, the level is `"default"`. */
export interface MethodOptions<Known extends Algorithm = Algorithm> {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  /** Write the very bytes that another tool's encoder writes. */
  algorithm?: Known;
}

export interface CompressOptions extends MethodOptions {
  /** The header's alignment field, which Wii U and Switch games give their output buffer. 0 by default. */
  alignment?: number;
  /** Append zeros up to a multiple of this size. */
  padTo?: number;
}

export type Yay0Options = MethodOptions;
export type Mio0Options = MethodOptions<'nintendo' | 'n64'>;

const ALGORITHM = { type: 'choice', values: ALGORITHMS, help: ALGORITHM_HELP } as const;

export const YAZ0_OPTIONS = {
  level: LEVEL,
  algorithm: ALGORITHM,
  alignment: { type: 'integer', max: 0xffffffff, default: 0, help: 'the buffer alignment that the header asks for' },
  padTo: { type: 'integer', min: 1, max: 0x7fffffff, default: 1, help: 'append zeros up to a multiple of this size' },
} as const;

export const YAY0_OPTIONS = { level: LEVEL, algorithm: ALGORITHM } as const;

export const MIO0_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['nintendo', 'n64'], help: ALGORITHM_HELP },
} as const;
