import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  leastBits,
  mixed,
  noise,
  periodic,
  plainData,
  plainFixture,
  seededRandom,
  withBackend,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compress, compressLz11, decompress } from '../src';
import { greedyTokens, priceIn, tokensOf } from './reference';

const units = plainFixture('units.xml');

describe('decoding', () => {
  it.each(['ekona.lz10', 'gbagfx.lz10', 'cue-evb.lz11'])('reads units.%s', (name) => {
    expectBytes(decompress(fixture(`units.${name}`)), units);
  });

  it.each(['wasm', 'js'])('copies every length from every near distance and the farthest, on %s', (backend) => {
    const random = seededRandom(5);
    const plain = [];
    const body = [];
    let [flagByte, count] = [0, 0];
    const put = (isMatch, ...bytes) => {
      if (count % 8 === 0) flagByte = body.push(0) - 1;
      body[flagByte] |= (isMatch ? 0x80 : 0) >> (count++ % 8);
      body.push(...bytes);
    };
    const literals = (left) => {
      for (; left > 0; left--) put(false, plain[plain.push(random(256)) - 1]);
    };
    literals(4096);
    for (const distance of [...Array.from({ length: 40 }, (_, i) => i + 1), 4095, 4096]) {
      for (let length = 3; length <= 18; length++) {
        put(true, ((length - 3) << 4) | ((distance - 1) >> 8), (distance - 1) & 255);
        for (let i = 0; i < length; i++) plain.push(plain.at(-distance));
        literals(random(2) ? random(3) : random(140));
      }
    }
    literals(3000);
    expectBytes(
      withBackend(backend, () => decompress(Uint8Array.from(body), { header: false })),
      Uint8Array.from(plain),
    );
  });

  it('refuses a match that starts one byte before the data, and says where', () => {
    const body = new Uint8Array(9000);
    // After 511 groups and 7 more literals, 4095 bytes are out.
    body.set([0x01, 0, 0, 0, 0, 0, 0, 0, 0x0f, 0xff], 511 * 9);
    expect(expectError(() => decompress(body, { header: false }), 'CORRUPT').offset).toBe(511 * 9 + 8);
    expectError(() => decompress(fromHex('11 050000 40 61 3001')), 'CORRUPT');
  });

  it("reads the ends of LZ11's three length classes", () => {
    const matches = { 2000: 3, f000: 16, '000000': 17, '0ff000': 272, 10000000: 273, '1ffff000': 65808 };
    for (const [match, length] of Object.entries(matches)) {
      const file = fromHex(`11 000000 40 61 ${match} 62`);
      new DataView(file.buffer).setUint32(0, ((length + 2) << 8) | 0x11, true);
      expectBytes(decompress(file), fromText(`${'a'.repeat(length + 1)}b`));
    }
  });

  it('without a header, ends only at the start of a token', () => {
    const decode = (hex) => decompress(fromHex(hex), { header: false });
    expect(decode('')).toHaveLength(0);
    expectBytes(decode('7f 61'), fromText('a'));
    for (const cut of ['00', '40 61 00', '00 0102030405060708 00']) expectError(() => decode(cut), 'TRUNCATED');
  });
});

describe('vramSafe', () => {
  const data = Uint8Array.from([...new Uint8Array(700), ...noise(3000, 1, 2), ...plainFixture('tiles.bin')]);
  const levels = [{ level: 'fast' }, {}, { level: 'max' }];
  it.each([
    ...[...levels, { algorithm: 'ekona' }, { algorithm: 'gbagfx' }].map((options) => ['lz10', options]),
    ...levels.map((options) => ['lz11', options]),
  ])('keeps distance 1 out of %s with %j, unless it is turned off', (format, options) => {
    const hasDistance1 = (vramSafe) => {
      const file = (format === 'lz10' ? compress : compressLz11)(data, { ...options, vramSafe });
      return tokensOf(file.subarray(4), format).some(({ distance }) => distance === 1);
    };
    expect(hasDistance1(undefined)).toBe(false);
    expect(hasDistance1(false)).toBe(true);
  });
});

describe.each(['ekona', 'gbagfx'])('the %s algorithm', (algorithm) => {
  it("writes the tool's bytes", () => {
    expectBytes(compress(units, { algorithm }), fixture(`units.${algorithm}.lz10`));
    expectBytes(compress(new Uint8Array(0), { algorithm }), fromHex(algorithm === 'ekona' ? '1000000000' : '10000000'));
  });

  it('picks the tokens of a search through the whole window', () => {
    const inputs = [...fc.sample(plainData(1500), { seed: 4, numRuns: 40 }), noise(9000, 1, 2), periodic(8300, 4096)];
    for (const [i, data] of inputs.filter(({ length }) => length > 0).entries()) {
      const vramSafe = i % 2 === 0;
      const tokens = tokensOf(compress(data, { algorithm, vramSafe, header: false }), 'lz10');
      const expected = greedyTokens(data, { minDistance: vramSafe ? 2 : 1, farthest: algorithm === 'ekona' });
      expect(tokens.map(({ length, distance }) => [length, distance]).join(' ')).toBe(
        expected.map(({ length, distance }) => [length, distance]).join(' '),
      );
    }
  });
});

describe('sizes', () => {
  it('max is the least that a brute-force parser finds', () => {
    const longRuns = [275, 276, 277, 290, 291].map((size) => new Uint8Array(size));
    const inputs = [...fc.sample(plainData(400), { seed: 5, numRuns: 120 }), ...longRuns, mixed(5000, 3)];
    for (const [i, data] of inputs.entries()) {
      const options = { level: 'max', vramSafe: i % 2 === 0 };
      const leastSize = (format) => 4 + Math.ceil(leastBits(data, 4096, priceIn(format, options.vramSafe ? 2 : 1)) / 8);
      expect(compress(data, options).length).toBe(leastSize('lz10'));
      expect(compressLz11(data, options).length).toBe(leastSize('lz11'));
    }
  });

  it('max matches the known minimums', () => {
    expect(compress(units, { level: 'max' }).length).toBe(fixture('units.min.lz10').length);
    expect(compressLz11(units, { level: 'max' }).length).toBe(fixture('units.min.lz11').length);
  });

  it.each(['units.xml', 'mesh.bin', 'tiles.bin'])('on %s, default beats gbagfx and fast is within 35%', (name) => {
    const data = plainFixture(name);
    const greedy = compress(data, { algorithm: 'gbagfx' }).length;
    for (const encode of [compress, compressLz11]) {
      expect(encode(data).length).toBeLessThanOrEqual(greedy);
      expect(encode(data, { level: 'fast' }).length).toBeLessThan(greedy * 1.35);
    }
  });
});
