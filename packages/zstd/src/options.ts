import type { Level } from '@x/contract';

export const FORMAT = 'zstd';

export interface CompressOptions {
  /** Zstandard's 1 to 22, or below 0 for more speed still. `"fast"` is 1, `"default"` (and 0) 3, and `"max"` 19. */
  level?: Level | number;
  /** Whether to end the frame with a checksum of the data. True by default. */
  contentChecksum?: boolean;
}

export const LEVELS = { fast: 1, default: 3, max: 19 } as const;

export const ENCODE_OPTIONS = {
  level: {
    type: 'integer',
    min: -131072,
    max: 22,
    values: ['fast', 'default', 'max'],
    default: 'default',
    help: 'speed against size; fast is 1, default 3 and max 19',
  },
  contentChecksum: { type: 'boolean', default: true, help: 'store a checksum of the data' },
} as const;
