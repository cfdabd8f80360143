import { allocate, concat, textBytes, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, readOptions } from '@x/contract';
import { CHUNK_SIZE, FORMAT, HEADER_SIZE, MAGIC, SKIP, SYMBOLS } from './constants';
import { Pairing } from './pairing';

export interface BpeOptions {
  /** `gamecomp` writes that tool's bytes: every chunk stored, with no compression at all. */
  algorithm?: 'gamecomp';
}

export const BPE_OPTIONS = {
  algorithm: { type: 'choice', values: ['gamecomp'], help: 'store the chunks uncompressed, as gamecomp does' },
} as const;

/** A table with no pair: skip 128 symbols, one entry that stands for itself, skip the other 127. */
const EMPTY_TABLE = [0xff, 0x80, 0xfe];
const STORED_OVERHEAD = 2 + 3 + 2;
const MAX_GROUP = 128;
/** Blocks shorter than twice this are not split: their tables would cost more than they save. */
const MIN_BLOCK = 512;

/** Skips wherever that is allowed, and lists symbols where pairs stand close together. */
function tableOf(pairs: Int32Array): number[] {
  const table: number[] = [];
  for (let symbol = 0; symbol < SYMBOLS; ) {
    let count = 1;
    if (pairs[symbol] < 0) {
      const start = symbol;
      while (symbol < SYMBOLS && symbol - start < MAX_GROUP && pairs[symbol] < 0) symbol++;
      table.push(SKIP - 1 + symbol - start);
      if (symbol === SYMBOLS) break;
    } else {
      while (count < MAX_GROUP && symbol + count < SYMBOLS) {
        const isNextClose = pairs[symbol + count] >= 0 || pairs[symbol + count + 1] >= 0;
        if (!isNextClose) break;
        count++;
      }
      table.push(count - 1);
    }
    for (const end = symbol + count; symbol < end; symbol++) {
      if (pairs[symbol] < 0) table.push(symbol);
      else table.push(pairs[symbol] >> 8, pairs[symbol] & 0xff);
    }
  }
  return table;
}

function writeBlock(output: Uint8Array, position: number, table: number[], symbols: Uint8Array): number {
  output.set(table, position);
  position += table.length;
  output[position++] = symbols.length;
  output[position++] = symbols.length >> 8;
  output.set(symbols, position);
  return position + symbols.length;
}

/** `plain` as one block, or as several where that is shorter: a short block leaves more byte values free. */
function blocksOf(plain: Uint8Array, pairing: Pairing): Uint8Array {
  const { pairs, symbols, isCrowded } = pairing.pair(plain);
  const table = tableOf(pairs);
  const whole = new Uint8Array(table.length + 2 + symbols.length);
  writeBlock(whole, 0, table, symbols);
  if (!isCrowded || plain.length < 2 * MIN_BLOCK) return whole;
  const middle = plain.length >> 1;
  const halves = [blocksOf(plain.subarray(0, middle), pairing), blocksOf(plain.subarray(middle), pairing)];
  return halves[0].length + halves[1].length < whole.length ? concat(FORMAT, halves) : whole;
}

/**
 * Compresses `data` as Stargunner's `PGBP` file, and returns a new buffer. A chunk that does not shrink is stored,
 * which adds 7 bytes.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressBpe(data: BytesLike, options?: BpeOptions): Bytes {
  const input = toBytes(FORMAT, data);
  const { algorithm } = readOptions(FORMAT, options, BPE_OPTIONS);
  if (input.length > 0xffffffff)
    throw new CodecError('LIMIT', FORMAT, `the input must be under 4 GiB, found ${input.length} bytes`);
  const output = allocate(FORMAT, HEADER_SIZE + input.length + STORED_OVERHEAD * Math.ceil(input.length / CHUNK_SIZE));
  const view = viewOf(output);
  output.set(textBytes(MAGIC));
  view.setUint32(4, input.length, true);
  const pairing = algorithm ? undefined : new Pairing();
  let position = HEADER_SIZE;
  for (let from = 0; from < input.length; from += CHUNK_SIZE) {
    const plain = input.subarray(from, from + CHUNK_SIZE);
    const blocks = pairing && blocksOf(plain, pairing);
    const start = position + 2;
    if (blocks && blocks.length < plain.length) {
      output.set(blocks, start);
      position = start + blocks.length;
    } else {
      position = writeBlock(output, start, EMPTY_TABLE, plain);
    }
    view.setUint16(start - 2, position - start, true);
  }
  return position === output.length ? output : output.slice(0, position);
}
