import { expectBytes, expectError, fixture, fromHex, noise, plainFixture, seededRandom, testCodec } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compressBpe, decompressBpe, readHeaderBpe } from '../src';

testCodec('cmp-bpe-stargunner', {
  encode: compressBpe,
  decode: decompressBpe,
  bound: (size) => 8 + size + 7 * Math.ceil(size / 4096),
  sizes: [0, 1, 2, 3, 4, 12, 1023, 1024, 4095, 4096, 4097, 65_537],
  onlySizes: true,
});

/** A file of one block, whose table lists all 256 symbols. */
function fileOf(size, pairs, symbols) {
  const entries = Array.from({ length: 256 }, (_, symbol) => pairs[symbol] ?? [symbol]);
  const block = [
    127,
    ...entries.slice(0, 128).flat(),
    127,
    ...entries.slice(128).flat(),
    symbols.length,
    0,
    ...symbols,
  ];
  return Uint8Array.from([...Buffer.from('PGBP'), size, 0, 0, 0, block.length & 255, block.length >> 8, ...block]);
}

describe('decoding', () => {
  it('reads real pair tables', () => {
    expectBytes(decompressBpe(fixture('units.pairs.bpe')), plainFixture('units.xml'));
    expect(readHeaderBpe(fixture('units.pairs.bpe').subarray(0, 8))).toEqual({ size: 12_256 });
  });

  it('takes 30 levels of pairs, and no more', () => {
    const pairs = Object.fromEntries(Array.from({ length: 31 }, (_, i) => [i + 1, [i, 0]]));
    expectBytes(decompressBpe(fileOf(31, pairs, [30])), new Uint8Array(31));
    expectError(() => decompressBpe(fileOf(32, pairs, [31])), 'CORRUPT');
  });

  it('refuses cycles through either half', () => {
    expectError(() => decompressBpe(fileOf(200, { 1: [2, 0], 2: [1, 0] }, [1])), 'CORRUPT');
    expectError(() => decompressBpe(fileOf(200, { 1: [0, 1] }, [1])), 'CORRUPT');
  });

  it.each([
    ['50474251 00000000', 'BAD_MAGIC'],
    ['50474250 ffffff3f 0600 ff80fe 0100 41', 'TRUNCATED'],
    ['50474250 01000000 0111 ff80fe 0100 41', 'CORRUPT'],
    ['50474250 01000000 0600 ff80ff 0100 41', 'CORRUPT'],
  ])('finds %s %s', (file, code) => {
    expectError(() => decompressBpe(fromHex(file)), code);
  });
});

describe('encoding', () => {
  it.each([
    ['units.xml', 2560],
    ['mesh.bin', 11_800],
    ['tiles.bin', 12_510],
  ])('compresses %s to at most %i bytes', (name, size) => {
    expect(compressBpe(plainFixture(name)).length).toBeLessThanOrEqual(size);
  });

  it('keeps within 30 levels where pairs would nest deeper', () => {
    // Each prefix is rarer than the one before, so every pair extends the last by one byte.
    const lines = Array.from({ length: 70 }, (_, i) => [255, ...Array.from({ length: i + 2 }, (_, byte) => byte)]);
    const data = Uint8Array.from(lines.flat());
    expectBytes(decompressBpe(compressBpe(data)), data);
  });

  it('writes tables with the free values scattered in any way', () => {
    const random = seededRandom(4);
    for (let run = 0; run < 100; run++) {
      const density = 1 + random(9);
      const used = Array.from({ length: 256 }, (_, byte) => byte).filter(
        (byte) => byte === run || random(10) < density,
      );
      const data = Buffer.concat([Uint8Array.from(used), noise(1500, run, 6).map((i) => used[i % used.length])]);
      expectBytes(decompressBpe(compressBpe(data)), data);
    }
  });

  it('stores as gamecomp does, when asked', () => {
    const stored = fixture('one.stored.bpe');
    expectBytes(compressBpe(stored.subarray(-1), { algorithm: 'gamecomp' }), stored);
    expect(compressBpe(new Uint8Array(5000), { algorithm: 'gamecomp' }).length).toBe(8 + 5000 + 2 * 7);
  });
});
