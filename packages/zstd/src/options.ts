import { type BytesLike, isBytesLike, type Level, type LimitOptions, MAX_OUTPUT_SIZE } from '@x/contract';

export const FORMAT = 'zstd';

export interface CompressOptions {
  /** Zstandard's 1 to 22, or below 0 for more speed still. `"fast"` is 1, `"default"` (and 0) 3, and `"max"` 19. */
  level?: Level | number;
  /** Whether to end the frame with a checksum of the data. True by default. */
  contentChecksum?: boolean;
  /** A trained dictionary, or any bytes that the data may refer back to. The decoder needs the same ones. */
  dictionary?: BytesLike;
  /** Whether the frame names its trained dictionary by id. True by default. */
  storeDictionaryId?: boolean;
}

export interface DecompressOptions extends LimitOptions {
  /** The dictionary that the data was written with, or a list from which each frame picks its own by id. */
  dictionary?: BytesLike | readonly BytesLike[];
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
  dictionary: { type: 'bytes', help: 'a trained dictionary, or bytes that the data may refer back to' },
  storeDictionaryId: { type: 'boolean', default: true, help: 'name the trained dictionary in the frame' },
} as const;

export const DICTIONARIES = {
  type: 'bytes',
  multiple: true,
  test: (value: unknown): boolean => (Array.isArray(value) ? [...value] : [value]).every(isBytesLike),
  help: "the data's dictionary; of several, each frame picks its own",
} as const;

export const DECODE_OPTIONS = { maxOutputSize: MAX_OUTPUT_SIZE, dictionary: DICTIONARIES } as const;
