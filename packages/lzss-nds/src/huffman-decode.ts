import { roundUp, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError } from '@x/contract';
import { type BiosDecoder, decodeBios, type Progress } from './bios-decode';
import { LEAF_0, OFFSET_MASK, WORD_SIZE } from './constants';
import type { AnyHeader } from './header';
import { PREFIXED_OPTIONS, type PrefixedOptions } from './options';

const FORMAT = 'nds-huffman';
const ROOT = 1;
/** This many code bits are decoded by one look-up. Longer codes go on bit by bit. */
const LOOKUP_BITS = 11;

// A place in the tree is the position of an inner node in the table, or one of these.

/** Plus the symbol. */
const LEAF = 0x200;
/** Plus the position of the node whose child lies outside the table. */
const BROKEN = 0x400;
/** A look-up holds a place in its low bits, and above them how many code bits lead there. */
const PLACE_BITS = 11;

function childOf(table: Uint8Array, node: number, bit: number): number {
  const child = (node & ~1) + 2 * (table[node] & OFFSET_MASK) + 2 + bit;
  if (child >= table.length) return BROKEN + node;
  return table[node] & (LEAF_0 >> bit) ? LEAF + table[child] : child;
}

function lookupsOf(table: Uint8Array): Uint16Array {
  const lookups = new Uint16Array(1 << LOOKUP_BITS);
  const visit = (place: number, depth: number, code: number): void => {
    const spare = LOOKUP_BITS - depth;
    if (place >= LEAF || spare === 0) lookups.fill((depth << PLACE_BITS) | place, code << spare, (code + 1) << spare);
    else for (let bit = 0; bit < 2; bit++) visit(childOf(table, place, bit), depth + 1, 2 * code + bit);
  };
  visit(ROOT, 0, 0);
  return lookups;
}

function decodeBody(input: Uint8Array, { headerSize, bits }: AnyHeader, output: Uint8Array): Progress {
  const start = headerSize + 2 * (input[headerSize] + 1);
  if (!(start < input.length)) return { consumed: input.length, produced: 0 };
  const table = input.subarray(headerSize, start);
  const lookups = lookupsOf(table);
  const words = viewOf(input.subarray(start));
  const end = words.byteLength - (words.byteLength % WORD_SIZE);
  const symbolCount = bits === 4 ? 2 * output.length : output.length;

  // `held` has `count` unused code bits at its top, then zeros. It is refilled by half words, the high half first.
  // Past the end zeros are read, and `count` falls below 0 as soon as one of them has been used.
  let held = 0;
  let count = 0;
  let read = 0;
  let symbols = 0;
  let place = ROOT;
  while (symbols < symbolCount) {
    if (count <= 16 && read < end) {
      held |= words.getUint16((read ^ 2) >>> 0, true) << (16 - count);
      count += 16;
      read += 2;
    }
    let used = 1;
    if (place === ROOT) {
      const lookup = lookups[held >>> (32 - LOOKUP_BITS)];
      used = lookup >> PLACE_BITS;
      place = lookup & ((1 << PLACE_BITS) - 1);
    } else {
      place = childOf(table, place, held >>> 31);
    }
    held <<= used;
    count -= used;
    if (count < 0) break;
    if (place < LEAF) continue;
    if (place >= BROKEN) {
      const message = `a node's child lies outside the tree table of ${table.length} bytes`;
      throw new CodecError('CORRUPT', FORMAT, message, headerSize + place - BROKEN);
    }
    if (bits === 8) output[symbols] = place;
    else if (symbols & 1) output[(symbols - 1) / 2] |= place << 4;
    else output[symbols / 2] = place & 15;
    symbols++;
    place = ROOT;
  }
  return {
    consumed: start + roundUp(read - Math.max(count, 0) / 8, WORD_SIZE),
    produced: bits === 4 ? Math.floor(symbols / 2) : symbols,
  };
}

// No code is shorter than one bit.
export const HUFFMAN_DECODER: BiosDecoder = { format: FORMAT, options: PREFIXED_OPTIONS, maxExpansion: 8, decodeBody };

/**
 * Like `decompress`, but decodes only Huffman. Any other type is `BAD_MAGIC`.
 * @returns The plain data, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` past `maxOutputSize`.
 */
export function decompressHuffman(data: BytesLike, options?: PrefixedOptions): Bytes {
  return decodeBios([HUFFMAN_DECODER], data, options);
}
