// Builds a Huffman tree, and lays it out as the table that the BIOS walks.

import { roundUp } from '@x/bitio';
import { type Bytes, CodecError } from '@x/contract';
import { LEAF_0, OFFSET_MASK, WORD_SIZE } from './constants';

export interface Tree {
  /** How often its symbols occur. */
  readonly weight: number;
  readonly leaves: number;
  /** Of a leaf. */
  readonly symbol: number;
  /** For bit 0 and bit 1. A leaf has none. */
  readonly children: readonly Tree[];
}

/** An inner node that is in the table, while its children are not. */
interface Waiting {
  readonly node: Tree;
  readonly position: number;
}

/** The tree of least cost for symbols that occur `counts[symbol]` times. */
export function buildTree(counts: ArrayLike<number>): Tree {
  const all = Array.from(counts, (weight, symbol): Tree => ({ weight, leaves: 1, symbol, children: [] }));
  all.sort((a, b) => a.weight - b.weight);
  // The root must be an inner node, so there are two leaves even if one is never used.
  const leaves = all.filter(({ weight }, rank) => weight > 0 || rank >= all.length - 2);
  const joined: Tree[] = [];
  const takeLightest = (): Tree => {
    const isLeaf = leaves.length > 0 && (joined.length === 0 || leaves[0].weight <= joined[0].weight);
    return (isLeaf ? leaves : joined).shift() as Tree;
  };
  while (leaves.length + joined.length > 1) {
    const [a, b] = [takeLightest(), takeLightest()];
    joined.push({ weight: a.weight + b.weight, leaves: a.leaves + b.leaves, symbol: 0, children: [a, b] });
  }
  return joined[0];
}

function offsetOf({ position }: Waiting, pair: number): number {
  return pair - (position >> 1) - 1;
}

/** The queue once the children of `served` have taken the table's pair number `pair`. */
function after(queue: readonly Waiting[], served: Waiting, pair: number): Waiting[] {
  const children = served.node.children.map((node, bit) => ({ node, position: 2 * pair + bit }));
  return [...queue.filter((waiting) => waiting !== served), ...children.filter(({ node }) => node.leaves > 1)];
}

/**
 * A node's children must lie within 64 pairs of it, which breadth-first and depth-first order both overflow.
 * Serving the smallest subtree first keeps the queue short; the front goes first when that would leave a node too late.
 */
export function layOutTree(root: Tree): Bytes {
  const table = new Uint8Array(roundUp(2 * root.leaves, WORD_SIZE));
  table[0] = table.length / 2 - 1;
  let queue: Waiting[] = [{ node: root, position: 1 }];
  for (let pair = 1; queue.length > 0; pair++) {
    const smallest = queue.reduce((best, waiting) => (waiting.node.leaves < best.node.leaves ? waiting : best));
    const isInTime = after(queue, smallest, pair).every((next, i) => offsetOf(next, pair + 1 + i) <= OFFSET_MASK);
    const served = isInTime ? smallest : queue[0];
    const offset = offsetOf(served, pair);
    if (offset > OFFSET_MASK) {
      throw new CodecError('UNSUPPORTED', 'nds-huffman', 'the tree for this data does not fit the table; use bits: 4');
    }
    table[served.position] = offset;
    served.node.children.forEach(({ leaves, symbol }, bit) => {
      if (leaves > 1) return;
      table[served.position] |= LEAF_0 >> bit;
      table[2 * pair + bit] = symbol;
    });
    queue = after(queue, served, pair);
  }
  return table;
}
