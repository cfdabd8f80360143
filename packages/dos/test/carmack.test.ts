import { expectBytes, expectError, fixture, fromHex, noise, plainData, plainFixture, testCodec } from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compressCarmack, compressCarmackBound, decompressCarmack, decompressCarmackInto } from '../src';

testCodec('cmp-carmackize', {
  encode: compressCarmack,
  decode: decompressCarmack,
  decodeInto: decompressCarmackInto,
  bound: compressCarmackBound,
  // The first byte of an item that is cut off reads as an odd last byte.
  whenCut: 'anything',
  sizes: [0, 1, 2, 3, 509, 510, 512, 1022, 131_071, 131_072, 131_074, 140_000],
  onlySizes: true,
});

/** id's rule, by trying every source. */
function encodeByScan(data) {
  const words = new Uint16Array(data.slice(0, data.length & ~1).buffer);
  const output = [];
  for (let at = 0; at < words.length; ) {
    let [length, source] = [0, 0];
    for (let from = at - 1; from >= 0 && length < 255; from--) {
      if (at - from > 255) from = Math.min(from, 0xffff);
      let equal = 0;
      while (equal < 255 && from + equal < at && words[from + equal] === words[at + equal]) equal++;
      if (equal > length) [length, source] = [equal, from];
    }
    const [low, high] = [words[at] & 255, words[at] >> 8];
    if (length >= 2 && at - source <= 255) output.push(length, 0xa7, at - source);
    else if (length >= 3) output.push(length, 0xa8, source & 255, source >> 8);
    else {
      output.push(...(high === 0xa7 || high === 0xa8 ? [0, high, low] : [low, high]));
      length = 1;
    }
    at += length;
  }
  return Uint8Array.from([...output, ...data.subarray(data.length & ~1)]);
}

describe("id's bytes", () => {
  it('reads and writes what TED5 wrote', () => {
    expectBytes(decompressCarmack(fixture('units.ted5.carmack')), plainFixture('units.xml'));
    expectBytes(compressCarmack(plainFixture('units.xml')), fixture('units.ted5.carmack'));
  });

  it('makes the choices of an exhaustive search', () => {
    const property = fc.property(plainData(5000), fc.constantFrom(0, 0xa7), (plain, bias) => {
      const data = plain.map((byte) => byte + bias);
      expectBytes(compressCarmack(data), encodeByScan(data));
    });
    fc.assert(property, { seed: 8, numRuns: 200 });
  });

  it('starts far copies only in the first 65536 words, though they may end past them', () => {
    const data = new Uint8Array(135_000);
    const stretch = noise(900);
    for (const at of [130_700, 132_001, 133_500]) data.set(stretch, at);
    expectBytes(compressCarmack(data), encodeByScan(data));
  });

  it('keeps to its bound when every word needs an escape', () => {
    const data = Uint8Array.from({ length: 512 }, (_, i) => (i % 2 ? 0xa7 : i / 2));
    expect(compressCarmack(data).length).toBe(compressCarmackBound(512));
  });
});

describe('decoding', () => {
  it('expands copies that overlap their own output', () => {
    expectBytes(decompressCarmack(fixture('overlap.carmack')), fixture('overlap.bin'));
  });

  it.each([
    ['0100 02a7 02', 'CORRUPT'],
    ['0100 02a7 00', 'CORRUPT'],
    ['0100 02a8 0100', 'CORRUPT'],
    ['0100 02a7', 'TRUNCATED'],
    ['0100 00a8', 'TRUNCATED'],
    ['0100 02a8 00', 'TRUNCATED'],
  ])('finds %s %s', (stream, code) => {
    expectError(() => decompressCarmack(fromHex(stream)), code);
  });

  it('decodes over its own input', () => {
    const pool = new Uint8Array(20_000);
    pool.set(fixture('units.ted5.carmack'));
    const { written } = decompressCarmackInto(pool.subarray(0, fixture('units.ted5.carmack').length), pool);
    expectBytes(pool.subarray(0, written), plainFixture('units.xml'));
  });
});
