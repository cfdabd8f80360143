import { expectBytes, expectError, mixed, noise, periodic, plainData, plainFixture, withBackend } from '@x/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compressBlock, decompressBlock } from '../src';
import { join, sequencesOf } from './helpers';

const units = plainFixture('units.xml');
const sizeAt = (data, options) => compressBlock(data, options).length;

/** The size of the smallest block, by trying every parse. */
function smallestSize(data) {
  const size = data.length;
  const lengthBytes = (length) => (length < 15 ? 0 : 1 + Math.floor((length - 15) / 255));
  const fromMatch = Array(size + 1).fill(Infinity);
  const fromToken = Array(size + 1);
  for (let at = size; at >= 0; at--) {
    let longest = 0;
    for (let from = 0; from < at && at <= size - 12; from++) {
      let length = 0;
      while (at + length < size - 5 && data[from + length] === data[at + length]) length++;
      longest = Math.max(longest, length);
    }
    for (let length = 4; length <= longest; length++) {
      fromMatch[at] = Math.min(fromMatch[at], 2 + lengthBytes(length - 4) + fromToken[at + length]);
    }
    fromToken[at] = 1 + lengthBytes(size - at) + size - at;
    for (let start = at; start < size; start++) {
      fromToken[at] = Math.min(fromToken[at], 1 + lengthBytes(start - at) + start - at + fromMatch[start]);
    }
  }
  return fromToken[0];
}

it('gives the smallest block there is at level 12', () => {
  const property = fc.property(plainData(600), (data) => {
    expect(sizeAt(data, { level: 12 })).toBe(smallestSize(data));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

it('takes the longest of long matches wherever they lie at level 12', () => {
  const long = noise(3000, 2);
  for (let gap = 9000; gap < 13_000; gap += 500) {
    const data = join(long, noise(9, 3), long.subarray(0, 2000), noise(gap), long, noise(20, 4));
    expect(sequencesOf(compressBlock(data, { level: 12 })).at(-2).length).toBeGreaterThanOrEqual(3000);
  }
});

it('keeps the rules for the end of a block at every level', () => {
  const options = fc.record({
    level: fc.nat(12),
    acceleration: fc.constantFrom(1, 2, 50, 65537),
    favorDecompressionSpeed: fc.boolean(),
    dictionary: fc.option(plainData(300), { nil: undefined }),
  });
  const property = fc.property(plainData(40_000), options, (data, settings) => {
    const block = compressBlock(data, settings);
    expectBytes(decompressBlock(block, { dictionary: settings.dictionary }), data);
    const [last, match] = sequencesOf(block).reverse();
    if (!match) return;
    expect(last.literals).toBeGreaterThanOrEqual(5);
    expect(match.start).toBeLessThanOrEqual(data.length - 12);
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});

it('gives the same bytes on both back ends at every level', () => {
  const data = join(mixed(70_000), units, periodic(3000, 2), noise(3000, 1, 2));
  for (const options of [
    { level: 1 },
    { level: 2 },
    { acceleration: 9 },
    { level: 3 },
    { level: 12, favorDecompressionSpeed: true },
  ]) {
    const settings = { ...options, dictionary: mixed(9000, 2) };
    const fromScript = withBackend('js', () => compressBlock(data, settings));
    expectBytes(fromScript, compressBlock(data, settings));
  }
});

// liblz4's sizes.
it.each([
  ['units.xml', 4602, 2500],
  ['mesh.bin', 12452, 8758],
])('is no larger than liblz4 on %s', (name, fast, best) => {
  expect(sizeAt(plainFixture(name))).toBeLessThanOrEqual(fast * 1.01);
  expect(sizeAt(plainFixture(name), { level: 12 })).toBeLessThanOrEqual(best);
});

it('gets smaller as the level rises, and larger as acceleration does', () => {
  const data = join(units, plainFixture('mesh.bin'), plainFixture('tiles.bin'), mixed(50_000));
  const sizes = Array.from({ length: 13 }, (_, level) => sizeAt(data, { level }));
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  expect(new Set([sizes[1], sizes[2], sizes[3], sizes[9]]).size).toBe(4);
  expect(sizeAt(data, { acceleration: 8 })).toBeGreaterThan(sizes[1]);
});

it('takes names for levels, and 13 to 16 for 12', () => {
  for (const [level, same] of [
    ['fast', 1],
    ['default', 1],
    [undefined, 1],
    [0, 1],
    ['max', 12],
    [16, 12],
  ]) {
    expectBytes(compressBlock(units, { level }), compressBlock(units, { level: same }));
  }
  for (const level of [-1, 17, 1.5, 'best']) expectError(() => compressBlock(units, { level }), 'INVALID_ARGUMENT');
  expectError(() => compressBlock(units, { acceleration: 0 }), 'INVALID_ARGUMENT');
});

it('writes fewer matches, and none from close by, to favour decoding speed', () => {
  const data = join(plainFixture('mesh.bin'), new Uint8Array(5000), periodic(5000, 3));
  const usual = sequencesOf(compressBlock(data, { level: 12 }));
  const block = compressBlock(data, { level: 12, favorDecompressionSpeed: true });
  const quick = sequencesOf(block);
  expect(quick.length).toBeLessThan(usual.length);
  expect(quick.filter(({ distance }) => distance && distance < 8)).toEqual([]);
  expect(block.length).toBeLessThan(sizeAt(data));
});
