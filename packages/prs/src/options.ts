import { LEVEL, type Level, type LimitOptions, MAX_OUTPUT_SIZE } from '@x/contract';
import { BIG_ENDIAN, LITTLE_ENDIAN } from './constants';

/** `"little"` is SEGA's own form and the default; `"big"` is that of Eighting's GameCube and Wii games. */
export type ByteOrder = 'little' | 'big';

export interface CompressOptions {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  byteOrder?: ByteOrder;
  /** Put the plain size before the stream, as 4 bytes, little-endian. */
  sizePrefix?: boolean;
}

export interface DecompressOptions extends LimitOptions {
  byteOrder?: ByteOrder;
  /** The plain size stands before the stream, as 4 bytes, little-endian. It is checked against the stream. */
  sizePrefix?: boolean;
  /** Accept a stream that ends between two commands without an end mark. A cut file may then go unnoticed. */
  allowUnterminated?: boolean;
}

const BYTE_ORDER = {
  type: 'choice',
  values: ['little', 'big'],
  default: 'little',
  help: "big for Eighting's games",
} as const;

const SIZE_PREFIX = { type: 'boolean', default: false, help: 'the plain size stands before the stream' } as const;

export const ENCODE_OPTIONS = { level: LEVEL, byteOrder: BYTE_ORDER, sizePrefix: SIZE_PREFIX } as const;

export const DECODE_OPTIONS = {
  byteOrder: BYTE_ORDER,
  sizePrefix: SIZE_PREFIX,
  allowUnterminated: { type: 'boolean', default: false, help: 'accept a missing end mark' },
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

export function modeOf(byteOrder: ByteOrder): number {
  return byteOrder === 'big' ? BIG_ENDIAN : LITTLE_ENDIAN;
}
