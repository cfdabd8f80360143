// The scanning kernel's rules for Huffman: an encoder writes a true tree, with each symbol once and little to spare.
import { fill, load8, load32, store8, store32 } from '@x/kernel';
import { HEADER_SIZE, LEAF_0, OFFSET_MASK, WORD_SIZE } from './constants';
import { CUT, REFUSED, SEEN, WORK } from './scan-layout';

const MIN_LEAVES = 3;
/** A table takes two bytes for each leaf, and at most this many more. */
const MAX_SPARE = 6;
/**
 * Above this plain size the spare bytes must be zeros. Textures often read as a small tree among other bytes, with a size
 * of megabytes, and following the codes that far would take most of a scan's time.
 */
const MAX_SIZE_WITH_JUNK = 0x40000;
const MAX_PAIRS = 256;
const SYMBOLS_SEEN = SEEN + MAX_PAIRS;
const ROOT = 1;
/** Following the codes takes about as long for each byte as reading this many bytes of another format. */
const WORK_PER_BYTE = 4;

// What `SEEN` holds for a pair: 0 until its parent is met, and then this, with the parent's two leaf bits.
const REACHED = 1;

/** The position in the table of the first child of the node at position `node`, whose byte is `value`. */
function childrenOf(node: i32, value: i32): i32 {
  return (node & ~1) + ((value & OFFSET_MASK) << 1) + 2;
}

/** Children always come after their parent, so one pass in the order of the table visits the whole tree. */
function isSoundTree(table: i32, length: i32, bits: i32, mayHoldJunk: boolean): boolean {
  fill(SEEN, 0, 2 * MAX_PAIRS);
  store8(SEEN, REACHED);
  let leaves = 0;
  for (let node = ROOT; node < length; node++) {
    const pair = load8(SEEN + (node >> 1));
    const value = load8(table + node);
    if (pair === 0) {
      if (value !== 0 && !mayHoldJunk) return false;
    } else if ((pair & (LEAF_0 >> (node & 1))) !== 0) {
      if (value >> bits !== 0 || load8(SYMBOLS_SEEN + value) !== 0) return false;
      store8(SYMBOLS_SEEN + value, 1);
      leaves++;
    } else {
      const children = childrenOf(node, value);
      if (children >= length || load8(SEEN + (children >> 1)) !== 0) return false;
      store8(SEEN + (children >> 1), (value & ~OFFSET_MASK) | REACHED);
    }
  }
  return leaves >= MIN_LEAVES && length <= 2 * leaves + MAX_SPARE;
}

export function tryHuffman(start: i32, end: i32, size: i32, bits: i32): i32 {
  const table = start + HEADER_SIZE;
  const length = 2 * (load8(table) + 1);
  if ((length & (WORD_SIZE - 1)) !== 0 || length > (2 << bits) + MAX_SPARE) return REFUSED;
  let input = table + length;
  if (input > end) return CUT;
  store32(WORK, length);
  if (!isSoundTree(table, length, bits, size <= MAX_SIZE_WITH_JUNK)) return REFUSED;

  let symbolsLeft = bits === 4 ? 2 * size : size;
  let node = ROOT;
  // The code bits that are left of the last word, from bit 31 down.
  let word = 0;
  while (symbolsLeft > 0 && input <= end && input - start < size) {
    word = load32(input);
    input += WORD_SIZE;
    for (let count = 0; count < 32 && symbolsLeft > 0; count++) {
      const bit = word >>> 31;
      const value = load8(table + node);
      word <<= 1;
      // Without a branch, which would be mispredicted at most symbols.
      const isLeaf = (value >> (7 - bit)) & 1;
      node = ((childrenOf(node, value) + bit) & (isLeaf - 1)) | isLeaf;
      symbolsLeft -= isLeaf;
    }
  }
  const consumed = input - start;
  store32(WORK, WORK_PER_BYTE * consumed);
  if (input > end) return CUT;
  return symbolsLeft === 0 && word === 0 && consumed < size ? consumed : REFUSED;
}
