import { allocate, roundUp, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { HUFFMAN, WORD_SIZE } from './constants';
import { writeHeader } from './framing';
import type { AnyPrefix } from './header';
import { buildTree, layOutTree, type Tree } from './huffman-tree';
import { ANY_PREFIX, PAD_TO, type PaddingOptions } from './options';

const FORMAT = 'nds-huffman';
/** A code is written in pieces of at most this many bits, so that no shift reaches 32. */
const PIECE_BITS = 24;
/** The deepest tree of 8-bit symbols over 4 GiB has 45 levels, and two 4-bit codes have at most 30 bits. */
const PIECES = 2;

export interface HuffmanOptions extends PaddingOptions {
  /** The width of a symbol; 8 by default. 4 suits 16-colour graphics, and small files since its table is small. */
  bits?: 4 | 8;
  /** What to put before the header. */
  prefix?: AnyPrefix;
}

export const HUFFMAN_OPTIONS = {
  bits: { type: 'choice', values: [4, 8], default: 8, help: 'width of a symbol' },
  prefix: ANY_PREFIX,
  padTo: PAD_TO,
} as const;

function countBytes(input: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (let i = 0; i < input.length; i++) counts[input[i]]++;
  return counts;
}

function countNibbles(byteCounts: Uint32Array): Float64Array {
  const counts = new Float64Array(16);
  byteCounts.forEach((count, byte) => {
    counts[byte & 15] += count;
    counts[byte >> 4] += count;
  });
  return counts;
}

/** The code of each byte, as a string of `0` and `1`. */
function codesOf(root: Tree, bits: number): string[] {
  const codes: string[] = Array(256).fill('');
  const visit = ({ symbol, children }: Tree, code: string): void => {
    if (children.length === 0) codes[symbol] = code;
    for (const [bit, child] of children.entries()) visit(child, code + bit);
  };
  visit(root, '');
  return bits === 8 ? codes : codes.map((_, byte) => codes[byte & 15] + codes[byte >> 4]);
}

function writeCodes(input: Uint8Array, codes: readonly string[], words: DataView): void {
  // A piece has its bits at the top and their number in the low byte. An absent piece is 0.
  const pieces = Int32Array.from({ length: 256 * PIECES }, (_, i) => {
    const from = (i >> 8) * PIECE_BITS;
    const piece = codes[i & 255].slice(from, from + PIECE_BITS);
    return Number.parseInt(piece.padEnd(32, '0'), 2) + piece.length;
  });
  let word = 0;
  let filled = 0;
  let written = 0;
  for (let i = 0; i < input.length; i++) {
    let index = input[i];
    let length: number;
    do {
      const piece = pieces[index] & ~255;
      length = pieces[index] & 255;
      word |= piece >>> filled;
      filled += length;
      if (filled >= 32) {
        words.setInt32(written, word, true);
        written += WORD_SIZE;
        filled -= 32;
        word = piece << (length - filled);
      }
      index += 256;
    } while (length === PIECE_BITS && index < pieces.length);
  }
  if (filled > 0) words.setInt32(written, word, true);
}

/**
 * Encodes with the shortest Huffman code for the data, into a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressHuffman(data: BytesLike, options?: HuffmanOptions): Bytes {
  const { bits, prefix, padTo = 1 } = readOptions(FORMAT, options, HUFFMAN_OPTIONS);
  const input = toBytes(FORMAT, data);
  const header = writeHeader(FORMAT, HUFFMAN + bits, input.length, prefix);
  const newFile = (size: number): Bytes => {
    const file = allocate(FORMAT, roundUp(size, padTo)).fill(0, size);
    file.set(header);
    return file;
  };
  if (input.length === 0) return newFile(header.length);
  const counts = countBytes(input);
  const root = buildTree(bits === 8 ? counts : countNibbles(counts));
  const table = layOutTree(root);
  const codes = codesOf(root, bits);
  const codeBits = counts.reduce((sum, count, byte) => sum + count * codes[byte].length, 0);
  const start = header.length + table.length;
  const file = newFile(start + WORD_SIZE * Math.ceil(codeBits / 32));
  file.set(table, header.length);
  writeCodes(input, codes, viewOf(file.subarray(start)));
  return file;
}
