import { Pieces, roundUp, toBytes } from '@x/bitio';
import {
  ALGORITHM_HELP,
  type Bytes,
  type BytesLike,
  chooseMethod,
  invalidArgument,
  LEVEL,
  type Level,
  readOptions,
} from '@x/contract';
import { type Grammar, LEVEL_PLANS, type Plan } from '@x/lz77';
import {
  LZ10,
  LZ11,
  LZ11_MAX_LONG_MATCH,
  LZ11_MAX_MATCH,
  LZ11_MAX_SHORT_MATCH,
  MAX_DISTANCE,
  MIN_MATCH,
  WORD_SIZE,
} from './constants';
import { writeHeader } from './framing';
import { PREFIXES, type Prefix } from './header';
import { LZ10_PRICES, writeGroups } from './lz-groups';
import { HEADER } from './options';

type Algorithm = 'ekona' | 'gbagfx';

export interface Lz11Options {
  /** Speed against size; `"max"` is the smallest output. */
  level?: Level;
  /** True by default: no match has distance 1, which the console gets wrong when it decodes into video memory. */
  vramSafe?: boolean;
  /** Four letters to put before the header. */
  prefix?: Prefix;
}

export interface CompressOptions extends Lz11Options {
  /** Instead of a level: write the very bytes that another tool writes. `"gbagfx"` also matches Nintendo's. */
  algorithm?: Algorithm;
  /** `false` leaves out the header, and with it any padding. */
  header?: boolean;
}

const VRAM_SAFE = { type: 'boolean', default: true, help: 'can be decoded straight into video memory' } as const;
const PREFIX = { type: 'choice', values: PREFIXES, help: 'four letters to put before the header' } as const;

export const LZ11_OPTIONS = { level: LEVEL, vramSafe: VRAM_SAFE, prefix: PREFIX } as const;

export const LZ10_OPTIONS = {
  level: LEVEL,
  algorithm: { type: 'choice', values: ['ekona', 'gbagfx'], help: ALGORITHM_HELP },
  vramSafe: VRAM_SAFE,
  header: HEADER,
  prefix: PREFIX,
} as const;

const LZ11_PRICES: Grammar['prices'] = [
  { maxLength: LZ11_MAX_SHORT_MATCH, bits: 17 },
  { maxLength: LZ11_MAX_LONG_MATCH, bits: 25 },
  { maxLength: LZ11_MAX_MATCH, bits: 33 },
];

function planOf(method: Level | Algorithm): Plan {
  if (method === 'ekona') return { parser: 'greedy', tie: 'farthest' };
  return method === 'gbagfx' ? { parser: 'greedy', tie: 'nearest' } : LEVEL_PLANS[method];
}

function encode(
  format: string,
  type: number,
  prices: Grammar['prices'],
  data: BytesLike,
  options: CompressOptions,
): Bytes {
  const { vramSafe, header = true, prefix } = options;
  const method = chooseMethod(format, options);
  if (prefix && !header) throw invalidArgument(format, 'prefix', 'absent when there is no header', prefix);
  const input = toBytes(format, data);
  const grammar = { minLength: MIN_MATCH, minDistance: vramSafe ? 2 : 1, maxDistance: MAX_DISTANCE, prices };
  const output = new Pieces();
  if (header) output.add(writeHeader(format, type, input.length, prefix));
  writeGroups({ format, grammar, plan: planOf(method), input }, type, (piece) => output.add(piece));
  // Ekona opens a group before it looks for a token.
  if (method === 'ekona' && input.length === 0) output.add(new Uint8Array(1));
  return output.join(format, method === 'gbagfx' && header ? roundUp(output.size, WORD_SIZE) : output.size);
}

/** Encodes `data` as LZ10, in a new buffer. */
export function compress(data: BytesLike, options?: CompressOptions): Bytes {
  return encode('lz10', LZ10, LZ10_PRICES, data, readOptions('lz10', options, LZ10_OPTIONS));
}

/** Encodes `data` as LZ11, in a new buffer. */
export function compressLz11(data: BytesLike, options?: Lz11Options): Bytes {
  return encode('lz11', LZ11, LZ11_PRICES, data, readOptions('lz11', options, LZ11_OPTIONS));
}
