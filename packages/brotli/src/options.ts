import type { Level } from '@x/contract';

export const FORMAT = 'brotli';

export interface CompressOptions {
  /** Brotli's quality, 0 to 11. `"fast"` is 1, `"default"` 5 and `"max"` 11. */
  level?: Level | number;
}

export const LEVELS = { fast: 1, default: 5, max: 11 } as const;

export const ENCODE_OPTIONS = {
  level: {
    type: 'integer',
    max: 11,
    values: ['fast', 'default', 'max'],
    default: 'default',
    help: 'speed against size; fast is 1, default 5 and max 11',
  },
} as const;
