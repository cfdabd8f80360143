import { expectBytes, expectError, fixture, fromHex, plainFixture, seededRandom } from '@x/testkit';
import { expect, it } from 'vitest';
import { compressHuffman, decompress } from '../src';
import { buildTree, layOutTree } from '../src/huffman-tree';

/** The symbols of a table, from left to right with their depths. */
function leavesOfTable(table, node = 1, depth = 1) {
  const pair = (node & ~1) + 2 * (table[node] & 63) + 2;
  return [0, 1].flatMap((bit) =>
    table[node] & (0x80 >> bit) ? `${table[pair + bit]}@${depth}` : leavesOfTable(table, pair + bit, depth + 1),
  );
}

function leavesOfTree({ symbol, children }, depth = 0) {
  return children.length ? children.flatMap((child) => leavesOfTree(child, depth + 1)) : `${symbol}@${depth}`;
}

it.each([
  ['tiny.cue-4.huff', 'tiny.bin', 4],
  ['units.cue-8.huff', 'units.xml', 8],
])("reads %s, and writes a file of CUE's size", (name, plainName, bits) => {
  const plain = plainFixture(plainName);
  expectBytes(decompress(fixture(name)), plain);
  expect(compressHuffman(plain, { bits }).length).toBe(fixture(name).length);
});

it('reads a table that is longer than its tree', () => {
  expect(decompress(fixture('one.grit-8.huff'))).toHaveLength(1);
});

it('takes the low nibble first, and code bits from the top of a little-endian word', () => {
  expectBytes(decompress(fromHex('24 020000 01c0 0a0b 00000070')), fromHex('ba bb'));
});

it('gives a lone symbol a sibling, in a table of whole words', () => {
  const file = compressHuffman(new Uint8Array(33).fill(255));
  expect([file.length, file[4], file[5]]).toEqual([4 + 4 + 8, 1, 0xc0]);
});

it('fits trees of every shape into 6-bit offsets', () => {
  const random = seededRandom(9);
  for (let round = 0; round < 150; round++) {
    const spread = round % 25;
    const counts = Array.from({ length: round % 2 ? 256 : 2 + random(255) }, () => 1 + random(1 << random(spread + 1)));
    const tree = buildTree(counts);
    const table = layOutTree(tree);
    expect(table.length).toBe(4 * Math.ceil(counts.length / 2));
    expect(leavesOfTable(table).join()).toBe(leavesOfTree(tree).join());
  }
});

it('round-trips codes of more than 32 bits', () => {
  const counts = [1, 1, 1, 3];
  while (counts.length < 34) counts.push(counts.at(-1) + counts.at(-2));
  expect(leavesOfTree(buildTree(counts))).toContain('0@33');
  const data = Buffer.concat(counts.map((count, symbol) => Buffer.alloc(count, symbol)));
  expectBytes(decompress(compressHuffman(data)), data);
});

it('refuses a child outside the table only when a code leads there', () => {
  expectBytes(decompress(fromHex('28 010000 0180 613f 00000000')), fromHex('61'));
  expect(expectError(() => decompress(fromHex('28 010000 0180 613f 00000080')), 'CORRUPT').offset).toBe(7);
});

it('needs the last word whole', () => {
  expectError(() => decompress(fromHex('28 010000 01c0 6162 000000')), 'TRUNCATED');
});
