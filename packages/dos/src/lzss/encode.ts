import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkSize } from '@x/contract';
import { OUTPUT, parse } from '@x/lz77';
import { LITERAL_BITS } from '@x/lz77/tokens';
import { BitOutput } from '../bitstream/output';
import kernel from './encode.kernel.ts?compiled';
import { FORMAT, LZSS_OPTIONS, type LzssOptions, layoutOf, longestMatch, readLzssOptions } from './options';
import { grammarOf, planOf } from './plan';

type Exports = typeof import('./encode.kernel');

/**
 * Returns the most that `compressLzss` writes for `size` bytes, whatever the options.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressLzssBound(size: number): number {
  checkSize(FORMAT, size);
  return Math.ceil((size * LITERAL_BITS) / 8);
}

/**
 * Compresses `data` as LZSS, and returns a new buffer. With `relativeDistance`, matches copy only from the data itself,
 * because such games may keep no window. Otherwise they may also copy from the prefilled window.
 * @throws {CodecError} `INVALID_ARGUMENT` for options that are unknown, out of range or at odds with each other.
 * @example
 * const packed = compressLzss(data, { preset: 'god-of-thunder' });
 */
export function compressLzss(data: BytesLike, options?: LzssOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const values = readLzssOptions(options, LZSS_OPTIONS);
  const grammar = grammarOf(values);
  // The prefill is all one byte, so one longest match of it offers all that the whole window does.
  // A game with relative distances may have no window, and so no prefill.
  const prefillSize = values.relativeDistance ? 0 : longestMatch(values) + grammar.minDistance;
  const history = new Uint8Array(prefillSize).fill(values.prefillByte);
  const output = new BitOutput(OUTPUT);
  const plan = planOf(values.level, grammar, input.length);
  const job = { format: FORMAT, kernel, grammar, plan, input, history };
  parse<Exports>(job, ({ run, bytes }, start, end, isLast) => {
    run.setLayout(...layoutOf(values));
    output.take(bytes, (values.bitstream ? run.writeBits : run.writeBytes)(start, end, output.position), isLast);
  });
  return output.join(FORMAT);
}
