import { Pieces, roundUp, toBytes } from '@x/bitio';
import { ALGORITHM_HELP, type Bytes, type BytesLike, chooseMethod, LEVEL, type Level, readOptions } from '@x/contract';
import { type Grammar, LEVEL_PLANS, type Plan } from '@x/lz77';
import {
  LZ10,
  LZ11,
  LZ11_MAX_LONG_MATCH,
  LZ11_MAX_MATCH,
  LZ11_MAX_SHORT_MATCH,
  MAX_DISTANCE,
  MIN_MATCH,
} from './constants';
import { checkedPadding, writeHeader } from './framing';
import type { AnyPrefix, Prefix } from './header';
import { LZ10_PRICES, writeGroups } from './lz-groups';
import { ANY_PREFIX, HEADER, LETTERS_PREFIX, PAD_TO, type PaddingOptions } from './options';

type Algorithm = 'ekona' | 'gbagfx';

/** What every LZ encoder with a header takes. */
export interface LzOptions extends PaddingOptions {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  /** True by default: no match has distance 1, which the console gets wrong when it decodes into video memory. */
  vramSafe?: boolean;
}

export interface Lz11Options extends LzOptions {
  /** Instead of a level: write the very bytes of retail DS and 3DS files. */
  algorithm?: 'ekona';
  /** Four letters to put before the header. */
  prefix?: Prefix;
}

export interface CompressOptions extends LzOptions {
  /**
   * Instead of a level: write the very bytes that another tool writes. `"ekona"` matches most retail DS files.
   * `"gbagfx"` matches retail GBA files, and makes `padTo` 4 by default.
   */
  algorithm?: Algorithm;
  /** `false` leaves out the header, and with it any padding. */
  header?: boolean;
  /** What to put before the header. */
  prefix?: AnyPrefix;
}

export const VRAM_SAFE = { type: 'boolean', default: true, help: 'can be decoded straight into video memory' } as const;
export const LZ10_ALGORITHM = { type: 'choice', values: ['ekona', 'gbagfx'], help: ALGORITHM_HELP } as const;
export const LZ11_ALGORITHM = { type: 'choice', values: ['ekona'], help: ALGORITHM_HELP } as const;

export const LZ11_OPTIONS = {
  level: LEVEL,
  algorithm: LZ11_ALGORITHM,
  vramSafe: VRAM_SAFE,
  prefix: LETTERS_PREFIX,
  padTo: PAD_TO,
} as const;

export const LZ10_OPTIONS = {
  level: LEVEL,
  algorithm: LZ10_ALGORITHM,
  vramSafe: VRAM_SAFE,
  header: HEADER,
  prefix: ANY_PREFIX,
  padTo: PAD_TO,
} as const;

export const LZ11_PRICES: Grammar['prices'] = [
  { maxLength: LZ11_MAX_SHORT_MATCH, bits: 17 },
  { maxLength: LZ11_MAX_LONG_MATCH, bits: 25 },
  { maxLength: LZ11_MAX_MATCH, bits: 33 },
];

function planOf(method: Level | Algorithm): Plan {
  if (method === 'ekona') return { parser: 'greedy', tie: 'farthest' };
  return method === 'gbagfx' ? { parser: 'greedy', tie: 'nearest' } : LEVEL_PLANS[method];
}

/** Writes a whole LZ10 or LZ11 file from options that have been checked. Errors name `format`. */
export function encodeLz(
  format: string,
  type: number,
  prices: Grammar['prices'],
  data: BytesLike,
  options: CompressOptions,
): Bytes {
  const { vramSafe, header = true, prefix } = options;
  const method = chooseMethod(format, options);
  const padTo = checkedPadding(format, options);
  const input = toBytes(format, data);
  const grammar = { minLength: MIN_MATCH, minDistance: vramSafe ? 2 : 1, maxDistance: MAX_DISTANCE, prices };
  const output = new Pieces();
  if (header) output.add(writeHeader(format, type, input.length, prefix));
  writeGroups({ format, grammar, plan: planOf(method), input }, type, (piece) => output.add(piece));
  // Ekona, which has no LZ11, opens a group before it looks for a token.
  if (method === 'ekona' && type === LZ10 && input.length === 0) output.add(new Uint8Array(1));
  return output.join(format, roundUp(output.size, padTo));
}

/**
 * Encodes `data` as LZ10, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the format or the level takes.
 * @example
 * const file = compress(tiles, { algorithm: 'ekona', padTo: 4 });
 */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return encodeLz('lz10', LZ10, LZ10_PRICES, data, readOptions('lz10', options, LZ10_OPTIONS));
}

/**
 * Encodes `data` as LZ11, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than the format or the level takes.
 */
export function compressLz11(data: BytesLike, options?: Lz11Options): Bytes {
  return encodeLz('lz11', LZ11, LZ11_PRICES, data, readOptions('lz11', options, LZ11_OPTIONS));
}
