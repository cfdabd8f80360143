// The options that several formats share.
import { type LimitOptions, MAX_OUTPUT_SIZE, type OptionSpec } from '@x/contract';
import type { AnyPrefix } from './header';

export interface PrefixedOptions extends LimitOptions {
  /** Refuse a file that lacks this prefix. Without the option, any prefix is skipped. */
  prefix?: AnyPrefix;
}

export interface DecompressOptions extends PrefixedOptions {
  /** `false`: the data has no header, and decoding runs until the input ends. */
  header?: boolean;
}

export interface PaddingOptions {
  /** Append zeros up to a multiple of this size. 1 means no padding. */
  padTo?: number;
}

export const HEADER = {
  type: 'boolean',
  default: true,
  help: 'the data begins with its type and size',
} as const satisfies OptionSpec;

export const PAD_TO = {
  type: 'integer',
  min: 1,
  max: 0x7fffffff,
  help: 'append zeros up to a multiple of this size',
} as const satisfies OptionSpec;

export const LETTERS_PREFIX = {
  type: 'choice',
  values: ['LZ77', 'CMPR'],
  help: 'four letters to put before the header',
} as const satisfies OptionSpec;

export const ANY_PREFIX = {
  type: 'choice',
  values: ['LZ77', 'CMPR', 'layton'],
  help: "what stands before the header: four letters, or Professor Layton's type number",
} as const satisfies OptionSpec;

export const PREFIXED_OPTIONS = { prefix: ANY_PREFIX, maxOutputSize: MAX_OUTPUT_SIZE } as const;

export const DECOMPRESS_OPTIONS = { header: HEADER, prefix: ANY_PREFIX, maxOutputSize: MAX_OUTPUT_SIZE } as const;
