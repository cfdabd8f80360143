import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  leastBitsByPosition,
  mixed,
  noise,
  plainData,
  plainFixture,
} from '@x/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compressBlz, compressBound, decompressBlz, decompressBlzInto, readFooterBlz } from '../src';
import { decodeBlzInPlace, priceIn } from './reference';

const METHODS = [{ level: 'fast' }, { level: 'default' }, { level: 'max' }, { algorithm: 'nintendo' }];
const MAGIC = fromHex('2106c0de');
const units = plainFixture('units.xml');
const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const isStored = (file) => file.subarray(-4).every((byte) => byte === 0);

it("reads other tools' files", () => {
  for (const name of ['units.nintendo.blz', 'units.cue-eo.blz']) expectBytes(decompressBlz(fixture(name)), units);
  expect(decompressBlz(fixture('negative-growth.blz'))).toHaveLength(81);
});

it.each(['units', 'noisy-start'])("writes Nintendo's bytes for %s", (name) => {
  const file = fixture(`${name}.nintendo.blz`);
  expectBytes(compressBlz(decompressBlz(file), { algorithm: 'nintendo' }), file);
});

it.each(METHODS)('decodes safely in place with %j', (options) => {
  // Noise at the start is met last, and is where output would overtake the input.
  const shapes = fc.tuple(fc.nat(600), plainData(3000), fc.nat(300), fc.nat(300));
  let compressed = 0;
  for (const [before, middle, after, zeros] of fc.sample(shapes, { seed: 6, numRuns: 200 })) {
    const data = join(noise(before), middle, noise(after, 2), new Uint8Array(zeros));
    const file = compressBlz(data, options);
    if (isStored(file)) continue;
    compressed++;
    expect(file.length % 4).toBe(0);
    expect(file.length).toBeLessThan(data.length);
    expectBytes(decodeBlzInPlace(file), data);
  }
  expect(compressed).toBeGreaterThan(100);
});

it('max is the least that a brute-force parser finds', () => {
  for (const [before, rest] of fc.sample(fc.tuple(fc.nat(40), plainData(400)), { seed: 7, numRuns: 150 })) {
    const data = join(noise(before), rest);
    const bits = leastBitsByPosition(data.slice().reverse(), 4098, priceIn('blz', 3));
    const least = Math.min(...bits.map((cost, covered) => Math.ceil(cost / 8) + data.length - covered));
    const size = 4 * Math.ceil(least / 4) + 8;
    expect(compressBlz(data, { level: 'max' }).length).toBe(size < data.length ? size : data.length + 4);
  }
  expect(compressBlz(units, { level: 'max' }).length).toBe(fixture('units.min.blz').length);
});

it('reaches back 4098 bytes', () => {
  const block = noise(4098);
  const data = join(block, block, block);
  const file = compressBlz(data);
  expect(file.length).toBeLessThan(6000);
  expectBytes(decompressBlz(file), data);
});

it.each(METHODS)('leaves plainPrefix alone with %j', (options) => {
  const file = compressBlz(units, { ...options, plainPrefix: 5000 });
  expectBytes(file.subarray(0, 5000), units.subarray(0, 5000));
  expect(readFooterBlz(file).plainSize).toBeGreaterThanOrEqual(5000);
  expectBytes(decodeBlzInPlace(file), units);
  expectBytes(compressBlz(units, { ...options, plainPrefix: 1e6 }), join(units, new Uint8Array(4)));
});

it.each(METHODS)('stores what does not shrink with %j', (options) => {
  for (const data of [noise(0), noise(1), noise(5001)])
    expectBytes(compressBlz(data, options), join(data, new Uint8Array(4)));
});

it('keeps the trailer of an arm9.bin outside the compressed data', () => {
  const trailer = join(MAGIC, fromHex('880b0000 00000000'));
  const file = join(fixture('units.nintendo.blz'), trailer);
  expectBytes(decompressBlz(file), join(units, trailer));
  expectBytes(compressBlz(join(units, trailer), { algorithm: 'nintendo' }), file);
  for (const data of [trailer, join(trailer, trailer), join(noise(50), trailer)]) {
    expectBytes(decompressBlz(compressBlz(data)), data);
  }
});

it('never writes a file that seems by chance to have a trailer', () => {
  for (let size = 0; size < 120; size++) {
    // The magic lands 12 bytes from the end: of the stored form, or as the first literals of the stream.
    for (const data of [
      join(noise(size), MAGIC, MAGIC),
      join(new Uint8Array(size), fromHex('21 06 c0'), noise(size % 7)),
    ]) {
      const file = compressBlz(data);
      expectBytes(decompressBlz(file), data);
      expect(file.length).toBeLessThanOrEqual(compressBound(data.length));
    }
  }
});

it('leaves plain what the 24-bit span cannot hold', () => {
  // Every 64 bytes, a repeat saves just more than the flags cost.
  const data = noise(18 << 20);
  for (let i = 64; i < data.length; i += 64) data.copyWithin(i, i - 20, i - 8);
  const file = compressBlz(data, { level: 'fast' });
  expect(readFooterBlz(file).streamSize).toBeGreaterThan(2 ** 24 - 200);
  expectBytes(decompressBlz(file), data);
});

it('decodes into the memory that holds the file', () => {
  const data = join(noise(100), mixed(300_000), MAGIC, noise(8));
  const file = compressBlz(data);
  const memory = new Uint8Array(data.length);
  memory.set(file);
  const result = decompressBlzInto(memory.subarray(0, file.length), memory);
  expect(result).toEqual({ written: data.length, consumed: file.length });
  expectBytes(memory, data);
});

it('refuses impossible footers and streams', () => {
  const edited = (fromEnd, edit) => {
    const file = fixture('units.nintendo.blz');
    file[file.length - fromEnd] = edit(file[file.length - fromEnd]);
    return () => decompressBlz(file);
  };
  expectError(
    edited(5, () => 7),
    'CORRUPT',
  );
  expectError(
    edited(6, () => 1),
    'CORRUPT',
  );
  expectError(
    edited(1, () => 0x7f),
    'CORRUPT',
  );
  expectError(
    edited(1, () => 0xff),
    'CORRUPT',
  );
  expectError(
    edited(4, (growth) => growth + 1),
    'CORRUPT',
  );
  expectError(
    edited(4, (growth) => growth - 1),
    'CORRUPT',
  );
  expectError(() => decompressBlz(fromHex('010203')), 'TRUNCATED');
  // The first token is a match, with nothing after it to copy.
  expect(expectError(() => decompressBlz(fromHex('00f080 ff 0c0000 09 06000000')), 'CORRUPT').offset).toBe(1);
});
