import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  leastBits,
  mixed,
  plainData,
  plainFixture,
  testCodec,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compress, compressBound, decompress, decompressInto, formats, identify, readHeader } from '../src/index';

const units = plainFixture('units.xml');
const [yaz0] = formats;
const file = (size, body) => fromHex(`59617a30 ${size.toString(16).padStart(8, '0')} 00000000 00000000 ${body}`);

for (const [name, { values }] of Object.entries({
  level: yaz0.options.encode.level,
  algorithm: yaz0.options.encode.algorithm,
})) {
  for (const value of values) {
    testCodec(`Yaz0, ${name} ${value}`, {
      encode: (data) => compress(data, { [name]: value }),
      decode: decompress,
      decodeInto: decompressInto,
      bound: compressBound,
      // Past the size of this encoder's buffer.
      sizes: value === 'mk8' ? [819_200, 900_000] : [],
    });
  }
}

describe('decoding', () => {
  it.each(['nintendo', 'oead7-aligned', 'yaz1', 'trailing', 'nintendo-padded'])('reads units.%s.szs', (name) => {
    expectBytes(decompress(fixture(`units.${name}.szs`)), units);
  });

  it('copies a match that overlaps its own output', () => {
    expectBytes(decompress(file(19, 'e8 61 62 63 d0 02 58')), fromText('abcabcabcabcabcabcX'));
  });

  it('calls a cut at any byte TRUNCATED', () => {
    const whole = compress(units.subarray(0, 900));
    for (let size = 0; size < whole.length; size++) expectError(() => decompress(whole.subarray(0, size)), 'TRUNCATED');
  });

  it('refuses a tiny file that claims a huge size', () => {
    expectError(() => decompress(file(0xffffffff, 'ff 00'), { maxOutputSize: Infinity }), 'TRUNCATED');
  });

  it('refuses a match before the start or past the end, and says where', () => {
    expect(expectError(() => decompress(file(4, '80 61 10 01')), 'CORRUPT').offset).toBe(18);
    expectError(() => decompress(file(3, '80 61 10 00')), 'CORRUPT');
  });

  it('names the magic that it found', () => {
    expect(expectError(() => decompress(fixture('units.nintendo.yay0')), 'BAD_MAGIC').message).toContain('59 61 79 30');
  });

  it('finds the end of a stream inside a ROM, even when decoding over it', () => {
    const plain = mixed(400_000);
    const stream = compress(plain);
    const rom = new Uint8Array(500_000).fill(0xff);
    rom.set(stream, 100);
    expect(decompressInto(rom.subarray(100), rom)).toEqual({ written: plain.length, consumed: stream.length });
    expectBytes(rom.subarray(0, plain.length), plain);
  });

  it('reads a header alone', () => {
    const header = readHeader(fixture('units.mk8-aligned.szs').subarray(0, 16));
    expect(header).toEqual({ magic: 'Yaz0', size: units.length, alignment: 256 });
  });
});

describe('encoding', () => {
  it.each(['nintendo', 'mk8', 'mkw-sp', 'haroohie', 'ctgp'])("writes %s's bytes", (algorithm) => {
    expectBytes(compress(units, { algorithm }), fixture(`units.${algorithm}.szs`));
  });

  it.each([
    ['nintendo', 17],
    ['n64', 16],
    ['worst-case', 24],
  ])('ends empty input as %s does', (algorithm, size) => {
    expect(compress(new Uint8Array(0), { algorithm }).length).toBe(size);
  });

  it("repairs ctgp's match before the start", () => {
    expectBytes(compress(new Uint8Array(20), { algorithm: 'ctgp' }), file(20, 'd8 00 00 e0 01 00 00'));
    expectBytes(compress(new Uint8Array(76942), { algorithm: 'ctgp' }), fixture('zeros.ctgp-repaired.szs'));
  });

  it('writes alignment and padding', () => {
    expectBytes(compress(units, { algorithm: 'mk8', alignment: 256 }), fixture('units.mk8-aligned.szs'));
    expectBytes(compress(units, { algorithm: 'nintendo', padTo: 32 }), fixture('units.nintendo-padded.szs'));
  });

  it('writes the whole size from 16 MiB up', () => {
    const encoded = compress(new Uint8Array(0x1000001), { level: 'fast' });
    expect(decompress(encoded).length).toBe(0x1000001);
  });

  it('reaches the minimum that brute force finds at level max', () => {
    const price = (length) => (length < 3 || length > 273 ? Infinity : length < 18 ? 17 : 25);
    const check = (data) => {
      expect(compress(data, { level: 'max' }).length).toBe(16 + Math.ceil(leastBits(data, 4096, price) / 8));
    };
    fc.assert(fc.property(plainData(350), check), { seed: 1, numRuns: 150 });
    expect(compress(units, { level: 'max' }).length).toBe(fixture('units.optimal.szs').length);
  });

  it("is smaller than Nintendo's encoder by default, and within 35% of it when fast", () => {
    const nintendo = fixture('units.nintendo.szs').length;
    expect(compress(units).length).toBeLessThan(nintendo);
    expect(compress(units, { level: 'fast' }).length).toBeLessThan(nintendo * 1.35);
  });

  it.each([{ level: 'max', algorithm: 'mk8' }, { level: 9 }, { padTo: 0 }, { alignment: 2 ** 32 }])(
    'refuses %j',
    (options) => {
      expectError(() => compress(units, options), 'INVALID_ARGUMENT');
    },
  );
});

describe('identify', () => {
  it.each([
    ['units.nintendo.szs', { algorithm: 'nintendo' }],
    ['units.nintendo-padded.szs', { algorithm: 'nintendo', padTo: 32 }],
    ['units.mk8-aligned.szs', { algorithm: 'mk8', alignment: 256 }],
    ['units.ctgp.szs', { algorithm: 'ctgp' }],
    ['units.haroohie.szs', { algorithm: 'haroohie' }],
    ['units.nintendo.yay0', { algorithm: 'nintendo' }],
    ['units.nintendo.mio0', { algorithm: 'nintendo' }],
    ['units.oead7-aligned.szs', undefined],
    ['units.trailing.szs', undefined],
    ['units.yaz1.szs', { algorithm: 'nintendo', magic: 'Yaz1' }],
    ['units.gaps.yay0', undefined],
  ])('tells what wrote %s', (name, options) => {
    expect(identify(fixture(name))).toEqual(options);
  });

  it('re-creates whatever the encoder wrote', () => {
    const { level, algorithm } = yaz0.options.encode;
    const methods = [
      ...level.values.map((level) => ({ level })),
      ...algorithm.values.map((algorithm) => ({ algorithm })),
    ];
    const check = (data, method, padTo, alignment) => {
      const original = compress(data, { ...method, padTo, alignment });
      expectBytes(compress(data, identify(original)), original);
    };
    const padding = fc.constantFrom(1, 4, 7, 32, 2048);
    fc.assert(fc.property(plainData(3000), fc.constantFrom(...methods), padding, fc.nat(), check), { seed: 1 });
  });

  it('gives the layout of a file that no algorithm wrote', () => {
    expect(yaz0.layoutOf(compress(units, { level: 'fast', alignment: 128, padTo: 32 }))).toEqual({
      alignment: 128,
      padTo: 32,
    });
    expect(yaz0.layoutOf(fixture('units.nintendo.szs'))).toEqual({});
  });
});
