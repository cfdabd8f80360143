import { expectBytes, fixture, fromText, mixed, mutate, noise, plainFixture, seededRandom } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compress, compressBlz, compressLz11, formats, identify, identifyBlz } from '../src';

const units = plainFixture('units.xml');
const tiles = plainFixture('tiles.bin');
const entry = (id) => formats.find((format) => format.id === id);
/** The formats that have no magic number, and so are found by a trial decode. */
const tried = formats.filter(({ id }) => id !== 'lz10-chunked');
const join = (...parts) => new Uint8Array(Buffer.concat(parts));

/** What each format that claims a file says of it. */
function verdicts(head, size = head.length) {
  return Object.fromEntries(formats.map(({ id, detect }) => [id, detect(head, size)]).filter(([, verdict]) => verdict));
}

describe('detect', () => {
  it.each(tried)('finds $id, and nothing else', ({ id, encode }) => {
    for (const data of [units, tiles]) expect(verdicts(encode(data))).toEqual({ [id]: 'likely' });
  });

  it.each(tried)('does not take a cut $id file for whole', ({ id, encode }) => {
    expect(verdicts(encode(tiles).subarray(0, 3001))[id]).toBeUndefined();
  });

  it('is certain of a prefix, and allows for padding', () => {
    expect(verdicts(fixture('tail.prefix-CMPR.lz10'))).toEqual({ lz10: 'certain' });
    expect(verdicts(fixture('units.gbagfx.lz10'))).toEqual({ lz10: 'likely' });
    expect(verdicts(entry('lz10-chunked').encode(units))).toEqual({ 'lz10-chunked': 'certain' });
  });

  it('believes a stream before other data only if it is long', () => {
    expect(verdicts(fixture('tail.embedded.lz10'))).toEqual({ lz10: 'likely' });
    expect(verdicts(join(compress(units.subarray(0, 250)), noise(100)))).toEqual({ lz10: 'possible' });
  });

  it.each(['lz10', 'lz11', 'lz13', 'lz40', 'nds-rle'])('allows for any fill or three bytes of junk after %s', (id) => {
    const file = entry(id).encode(join(noise(40), new Uint8Array(200).fill(7), noise(40, 2)));
    for (const tail of [new Uint8Array(8000), new Uint8Array(500).fill(0xcd), Uint8Array.of(0xcd, 1, 2)]) {
      expect(verdicts(join(file, tail))).toEqual({ [id]: 'likely' });
    }
    expect(verdicts(join(file, Uint8Array.of(0xcd, 1, 2, 3)))[id]).not.toBe('likely');
  });

  it('does not take a number followed by fill for a filled stream', () => {
    for (const type of [0x10, 0x11, 0x24, 0x28, 0x30, 0x40, 0x60]) {
      for (const fill of [0, 0xff]) {
        const file = join(Uint8Array.of(type, 0x14, 0x05, 0), new Uint8Array(8000).fill(fill));
        expect(Object.values(verdicts(file))).not.toContain('likely');
      }
    }
  });

  it('finds an empty overlay', () => {
    const file = compressBlz(new Uint8Array(32), { algorithm: 'nintendo' });
    expect(file).toHaveLength(20);
    expect(verdicts(file)).toEqual({ blz: 'likely' });
    expect(verdicts(join(noise(8), file))).toEqual({ blz: 'possible' });
  });

  it('leaves bare LZ11 and uncompressed data to others than lz13', () => {
    expect(verdicts(compressLz11(units))).toEqual({ lz11: 'likely' });
    expect(verdicts(join(Uint8Array.of(0, 100, 0, 0), noise(100)))).toEqual({});
  });

  it('judges a file by its start', () => {
    const judge = (id) => {
      const file = entry(id).encode(tiles);
      return verdicts(file.subarray(0, 4000), file.length)[id];
    };
    expect(['lz10', 'lz11', 'nds-diff', 'nds-rle', 'blz'].map(judge)).toEqual([
      'likely',
      'likely',
      'likely',
      'possible',
      undefined,
    ]);
  });

  it('stops the trial of a file that expands to gigabytes', () => {
    const group = [0xff, ...Array(8).fill([0x1f, 0xff, 0xf0, 0]).flat()];
    const file = Uint8Array.from([
      0x11,
      0,
      0,
      0,
      0,
      0,
      0,
      0xf0,
      ...Array(9).fill(0),
      ...Array(8000).fill(group).flat(),
    ]);
    expect(verdicts(file)).toEqual({ lz11: 'likely' });
  });

  it('is never more than "possible" for other data that begins with a type byte', () => {
    const random = seededRandom(10);
    for (let round = 0; round < 700; round++) {
      const source = [units, tiles, plainFixture('mesh.bin'), noise(4000, round), mixed(4000, round)][round % 5];
      const data = source.slice(random(source.length));
      data[0] = [0x10, 0x11, 0x24, 0x28, 0x30, 0x81, 0x82, 0x40][round % 8];
      for (const size of [data.length, 5e6]) {
        expect(Object.values(verdicts(data, size)).filter((verdict) => verdict !== 'possible')).toEqual([]);
      }
    }
    for (const text of [
      '',
      '0',
      '0,1,2,3\n'.repeat(99),
      '(define x 1)\n'.repeat(99),
      '$ ls\n',
      'LZ77 is an algorithm',
    ]) {
      expect(verdicts(fromText(text))).toEqual({});
    }
  });

  it.each(tried)('says "likely" of a damaged $id file only when it decodes', ({ encode, decode, detect }) => {
    const random = seededRandom(11);
    const file = encode(mixed(600));
    const accepted = Array.from({ length: 300 }, () => mutate(file, random)).filter(
      (mutant) => detect(mutant, mutant.length) === 'likely',
    );
    expect(accepted.length).toBeGreaterThan(0);
    for (const mutant of accepted) expect(() => decode(mutant)).not.toThrow();
  });
});

describe('identify', () => {
  it("names the tool behind other tools' files", () => {
    expect(identify(fixture('units.ekona.lz10'))).toEqual({ algorithm: 'ekona' });
    expect(identify(fixture('tail.prefix-CMPR.lz10'))).toEqual({ algorithm: 'gbagfx', prefix: 'CMPR' });
    expect(identify(fixture('runs.gbagfx.rle'))).toEqual({ algorithm: 'gbagfx' });
    expect(identifyBlz(fixture('units.nintendo.blz'))).toEqual({ algorithm: 'nintendo' });
  });

  it('gives nothing when no options fit', () => {
    expect(identify(fixture('tail.embedded.lz10'))).toBeUndefined();
    expect(identify(Uint8Array.of(0x82, 1, 0, 0, 5))).toBeUndefined();
    expect(identifyBlz(fixture('negative-growth.blz'))).toBeUndefined();
  });

  it.each([
    ['lz10', { level: 'max', vramSafe: false }],
    ['lz11', { level: 'fast', prefix: 'LZ77' }],
    ['lz13', { algorithm: 'ekona', padTo: 16 }],
    ['lz40', { level: 'fast', variant: 'lz60', vramSafe: false }],
    ['lz10-chunked', { algorithm: 'gbagfx', padTo: 32 }],
    ['nds-rle', { level: 'max' }],
    ['nds-huffman', { bits: 4 }],
    ['nds-diff', { bits: 16 }],
    ['blz', { algorithm: 'nintendo', plainPrefix: 16384 }],
  ])('re-creates our own %s with %j', (id, options) => {
    const data = plainFixture('mesh.bin');
    const file = entry(id).encode(data, options);
    const found = entry(id).identify(file);
    expect(found).toBeDefined();
    expectBytes(entry(id).encode(data, found), file);
  });
});

describe("an entry's identify and layoutOf", () => {
  it("offer no options from a sibling format's file", () => {
    const huffman = entry('nds-huffman').encode(units, { bits: 4 });
    expect(entry('nds-huffman').identify(huffman)).toEqual({ bits: 4 });
    expect(entry('lz10').identify(huffman)).toBeUndefined();
    expect(entry('lz10').layoutOf(huffman)).toEqual({});
  });
});
