import { type Bytes, type BytesLike, CodecError, checkSize, toBytes } from '@x/bitio';
import { type Grammar, LEVEL_PLANS, OUTPUT, type Plan, parse } from '@x/lz77';
import { MAX_DISTANCE } from '@x/lz77/tokens';
import { BitOutput } from '../bitstream/output';
import kernel from './encode.kernel.ts?compiled';
import {
  FORMAT,
  LZSS_OPTIONS,
  type LzssOptions,
  type LzssValues,
  layoutOf,
  longestMatch,
  readLzssOptions,
} from './options';

type Exports = typeof import('./encode.kernel');

const LITERAL_BITS = 9;
const FAST_OPTIMAL: Plan = { parser: 'optimal', depth: 2 };

function grammarOf(values: LzssValues): Grammar {
  const bits = 1 + values.sizeDistance + values.sizeLength;
  if (values.invertFlag && bits < 8) {
    const message = `with invertFlag a match must take 8 bits or more, found ${bits}: the last byte's filling would read as one`;
    throw new CodecError('INVALID_ARGUMENT', FORMAT, message);
  }
  return {
    minLength: Math.max(2, values.minLength),
    minDistance: 1,
    maxDistance: Math.min(1 << values.sizeDistance, MAX_DISTANCE),
    prices: [{ maxLength: longestMatch(values), bits }],
  };
}

/** The most that `compressLzss` writes for `size` bytes, whatever the options. */
export function compressBoundLzss(size: number): number {
  checkSize(FORMAT, size);
  return Math.ceil((size * LITERAL_BITS) / 8);
}

/** Encodes into a new buffer. Matches may read the prefilled window. */
export function compressLzss(data: BytesLike, options?: LzssOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const values = readLzssOptions(options, LZSS_OPTIONS);
  const grammar = grammarOf(values);
  // The prefill is all one byte, so a longest match's worth of it offers all that the whole window does.
  const history = new Uint8Array(longestMatch(values)).fill(values.prefillByte);
  const output = new BitOutput(OUTPUT);
  // A greedy parse would also take the matches that cost more than their literals.
  const isGreedySafe = grammar.prices[0].bits <= grammar.minLength * LITERAL_BITS;
  const plan = values.level === 'fast' && !isGreedySafe ? FAST_OPTIMAL : LEVEL_PLANS[values.level];
  const job = { format: FORMAT, kernel, grammar, plan, input, history };
  parse<Exports>(job, ({ run, bytes }, start, end, isLast) => {
    run.setLayout(...layoutOf(values));
    output.take(bytes, (values.bitstream ? run.writeBits : run.writeBytes)(start, end, output.position), isLast);
  });
  return output.join(FORMAT);
}
