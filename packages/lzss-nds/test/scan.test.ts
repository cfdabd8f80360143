// Each scanning rule, on streams that decode and differ only in what the rule looks at.
import { fromHex, mixed, noise, seededRandom, withBackend } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { compress, compressHuffman, compressLz11, decompress, formats } from '../src';

const trial = (bytes) => formats[0].scan.open(Uint8Array.from(bytes), Infinity)(0);
const header = (type, size) => [type, size & 255, (size >> 8) & 255, size >> 16];

function isFound(bytes) {
  const { length } = decompress(Uint8Array.from(bytes));
  const found = trial(bytes);
  if (typeof found !== 'number') expect(found).toMatchObject({ size: bytes.length, plainSize: length });
  return typeof found !== 'number';
}

/** A token is a literal, or a short copy as [length, distance]. */
function lz(type, tokens, overrun = 0) {
  const bytes = [];
  let size = 0;
  for (let i = 0; i < tokens.length; i += 8) {
    const flagsAt = bytes.push(0) - 1;
    for (const [bit, token] of tokens.slice(i, i + 8).entries()) {
      const [length, distance] = Array.isArray(token) ? token : [1];
      size += length;
      if (distance) bytes[flagsAt] |= 0x80 >> bit;
      const code = ((length - (type === 0x10 ? 3 : 1)) << 12) | (distance - 1);
      bytes.push(...(distance ? [code >> 8, code & 255] : [token]));
    }
  }
  return [...header(type, size - overrun), ...bytes];
}

const counting = (length) => Array.from({ length }, (_, i) => i);
const times = (count, token) => Array(count).fill(token);

/** The rule on missed matches, with no tables. */
function missesFew(tokens) {
  const output = [];
  let [literals, inRow, misses] = [0, 0, 0];
  for (const token of tokens) {
    if (Array.isArray(token)) {
      for (let i = 0; i < token[0]; i++) output.push(output.at(-token[1]));
      inRow = 0;
      continue;
    }
    output.push(token);
    literals++;
    const isAt = (distance) => [1, 2, 3].every((back) => output.at(-back) === output.at(-back - distance));
    if (++inRow >= 3 && counting(257).slice(2).some(isAt) && ++misses > 1 + (literals >> 4)) return false;
  }
  return true;
}

describe.each(['wasm', 'js'] as const)('as %s', (backend) => {
  const check = (name, body) => test(name, () => withBackend(backend, body));

  check('LZ: spare flags are 0', () => {
    const stream = lz(0x10, [1, 2, 3]);
    expect(isFound(stream)).toBe(true);
    expect(isFound(stream.with(4, 1))).toBe(false);
  });

  check('LZ: missed matches are counted as a plain search counts them', () => {
    const random = seededRandom(1);
    const verdicts = counting(150).map(() => {
      const alphabet = 11 + random(8);
      const tokens = counting(400).map((i) =>
        i > 8 && !random(9) ? [3 + random(14), 1 + random(i)] : random(alphabet),
      );
      expect(isFound(lz(0x11, tokens))).toBe(missesFew(tokens));
      return missesFew(tokens);
    });
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(20);
    expect(verdicts.filter(Boolean).length).toBeLessThan(130);
  });

  check('LZ: a match is missed at distance 256, but not at 257', () => {
    expect(isFound(lz(0x11, [...counting(256), ...counting(100)]))).toBe(false);
    expect(isFound(lz(0x11, [...counting(256), 9, ...counting(100)]))).toBe(true);
  });

  check('LZ: only LZ10 may overrun its size', () => {
    expect(trial(lz(0x10, [1, 2, [10, 2]], 3))).toEqual({ size: 9, plainSize: 9, overrun: 3 });
    expect(isFound(lz(0x11, [1, 2, [10, 2]], 3))).toBe(false);
  });

  check('LZ: an LZ10 encoder may take only far matches', () => {
    const far = times(8, [16, 32]);
    expect(isFound(lz(0x10, [...times(255, 0), ...far]))).toBe(true);
    expect(isFound(lz(0x11, [...times(255, 0), ...far]))).toBe(false);
    expect(isFound(lz(0x10, [...times(256, 0), ...far]))).toBe(false);
    expect(isFound(lz(0x10, [...times(255, 0), ...far.slice(1)]))).toBe(false);
    expect(isFound(lz(0x10, [...times(255, 0), ...far, [16, 31]]))).toBe(false);
    expect(isFound(lz(0x10, [...times(255, 0), ...times(8, [3, 32])]))).toBe(false);
  });

  check('LZ: streams longer than the first window, and copies longer than the history', () => {
    expect(isFound(compress(noise(600_000), { level: 'fast' }))).toBe(true);
    const plain = Buffer.concat([mixed(200_000), Buffer.alloc(300_000, 'abcdefg'), mixed(5000, 2)]);
    expect(isFound(compressLz11(plain))).toBe(true);
  });

  check('RLE', () => {
    const runs = counting(8).flatMap((byte) => [0x87, byte]);
    const rle = (size, ...blocks) => [...header(0x30, 80 + size), ...runs, ...blocks];
    expect(isFound(rle(0))).toBe(true);
    expect(isFound(rle(-1))).toBe(false);
    expect(isFound(rle(-10).slice(0, -2))).toBe(false);
    expect(isFound(rle(4, 3, 1, 1, 1, 2))).toBe(true);
    expect(isFound(rle(4, 3, 1, 1, 1, 1))).toBe(false);
    expect(isFound(rle(127, 125, ...counting(126), 0, 1))).toBe(true);
    expect(isFound(rle(126, 124, ...counting(125), 0, 1))).toBe(false);
    expect(isFound(rle(131, 0xfd, 9, 0x80, 9))).toBe(true);
    expect(isFound(rle(130, 0xfc, 9, 0x80, 9))).toBe(false);
    expect(isFound([...header(0x30, 16), ...counting(4).flatMap((byte) => [0x80, byte, 0, 9])])).toBe(false);
  });

  check('Huffman', () => {
    const huffman = (table, { type = 0x28, size = 63, last = 0 } = {}) => [
      ...header(type, size),
      ...fromHex(table),
      ...times(4 * Math.ceil((type === 0x24 ? 2 * size : size) / 32), 0).with(-4, last),
    ];
    const sound = '03 80 01 c0 02 03 00 00';
    expect(isFound(huffman(sound))).toBe(true);
    expect(isFound(huffman(sound, { type: 0x24 }))).toBe(true);
    expect(isFound(huffman(sound, { last: 1 }))).toBe(false);
    expect(isFound(huffman(sound, { size: 16 }))).toBe(false);
    expect(isFound(huffman('02 80 01 c0 02 03'))).toBe(false);
    expect(isFound(huffman('01 c0 01 02'))).toBe(false);
    expect(isFound(huffman('03 80 01 c0 02 02 00 00'))).toBe(false);
    expect(isFound(huffman('03 80 01 c3 02 03 00 00'))).toBe(false);
    expect(isFound(huffman('03 80 01 c0 02 10 00 00', { type: 0x24 }))).toBe(false);
    expect(isFound(huffman('05 80 01 c0 02 03 00 00 00 00 07 07'))).toBe(true);
    expect(isFound(huffman('05 80 01 c0 02 03 00 00 00 00 07 07', { size: 0x40001 }))).toBe(false);
    expect(isFound(huffman('07 80 01 c0 02 03 00 00 00 00 00 00 00 00 00 00'))).toBe(false);
    expect(isFound(compressHuffman(noise(600_000, 1, 99)))).toBe(true);
  });

  check('a stream that is cut anywhere is not found', () => {
    const plain = Uint8Array.from(counting(300), (i) => (i >> 3) % 7);
    for (const { encode } of formats.slice(0, 4)) {
      const stream = encode(plain);
      expect(isFound(stream)).toBe(true);
      for (let size = 1; size < stream.length; size++) expect(trial(stream.subarray(0, size))).toBeTypeOf('number');
    }
  });
});
