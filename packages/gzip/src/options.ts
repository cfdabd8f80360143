import type { Level } from '@x/contract';

export const FORMAT = 'gzip';

export interface CompressOptions {
  /** zlib's 0 (stored) to 9. `"fast"` is 1, `"default"` 6 and `"max"` 9. */
  level?: Level | number;
}

export const LEVELS = { fast: 1, default: 6, max: 9 } as const;

export const ENCODE_OPTIONS = {
  level: {
    type: 'integer',
    max: 9,
    values: ['fast', 'default', 'max'],
    default: 'default',
    help: 'speed against size; fast is 1, default 6 and max 9',
  },
} as const;
