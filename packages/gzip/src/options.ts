import type { Level } from '@x/contract';
import { LEVEL } from '@x/deflate/levels';

export const FORMAT = 'gzip';
export const MAGIC = '\x1f\x8b';
/** The only method that a member may name. */
export const DEFLATE = 8;
// The flags of a member.
export const HAS_HEADER_CRC = 2;
export const HAS_EXTRA = 4;
export const HAS_NAME = 8;
export const HAS_COMMENT = 16;
/** The top three flags of a member are reserved. */
export const MAX_FLAGS = 31;

export interface CompressOptions {
  /** zlib's 0 (stored) to 9. `"fast"` is 1, `"default"` 6 and `"max"` 9. */
  level?: Level | number;
}

export const ENCODE_OPTIONS = { level: LEVEL } as const;
