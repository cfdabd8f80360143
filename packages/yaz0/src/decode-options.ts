// The decoders' options. They are kept apart from the encoders', which name every algorithm.
import { type LimitOptions, MAX_OUTPUT_SIZE } from '@x/contract';

/** The order of the bytes in the numbers of a Yaz0 header. Nintendo writes `"big"`; some tools write `"little"`. */
export type ByteOrder = 'big' | 'little';

export interface DecompressOptions extends LimitOptions {
  /** `"big"` by default. */
  byteOrder?: ByteOrder;
}

export const BYTE_ORDER = {
  type: 'choice',
  values: ['big', 'little'],
  default: 'big',
  help: "of the header's numbers",
} as const;

export const YAZ0_DECODE_OPTIONS = { byteOrder: BYTE_ORDER, maxOutputSize: MAX_OUTPUT_SIZE } as const;
