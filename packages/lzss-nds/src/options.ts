// The options that several formats share.
import { type LimitOptions, MAX_OUTPUT_SIZE, type OptionSpec } from '@x/contract';

export interface DecompressOptions extends LimitOptions {
  /** `false`: the data has no header, and decoding runs until the input ends. */
  header?: boolean;
}

export const HEADER = {
  type: 'boolean',
  default: true,
  help: 'the data begins with its type and size',
} as const satisfies OptionSpec;

export const DECOMPRESS_OPTIONS = { header: HEADER, maxOutputSize: MAX_OUTPUT_SIZE } as const;
