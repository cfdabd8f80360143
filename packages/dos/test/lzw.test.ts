import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  noise,
  outcomeOf,
  plainData,
  plainFixture,
  testCodec,
  withBackend,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CodecError, compressLzw, compressLzwBound, decompressLzw, decompressLzwInto } from '../src';

for (const options of [
  {},
  { preset: 'east-point' },
  { maxBits: 10, resetDictWhenFull: true, resetCodewordLen: true },
]) {
  testCodec(`cmp-lzw ${JSON.stringify(options)}`, {
    encode: (data) => compressLzw(data, options),
    decode: (data, limits) => decompressLzw(data, { ...options, ...limits }),
    decodeInto: (data, output) => decompressLzwInto(data, output, options),
    bound: compressLzwBound,
    whenCut: 'prefix',
  });
}

/** `[value, width]` fields, low bit first. */
function pack(fields) {
  const bits = fields.flatMap(([value, width]) => Array.from({ length: width }, (_, i) => (value >> i) & 1));
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (const [i, bit] of bits.entries()) bytes[i >> 3] |= bit << (i & 7);
  return bytes;
}

const nine = (...codes) => codes.map((code) => [code, 9]);

describe('files of other tools', () => {
  it.each([
    ['units.lzw', plainFixture('units.xml'), {}],
    ['units.bash.lzw', plainFixture('units.xml'), { preset: 'monster-bash' }],
    ['ramp.eof-grows.lzw', Uint8Array.from({ length: 256 }, (_, i) => i), { preset: 'monster-bash', bigEndian: true }],
  ])('reads and writes %s', (name, plain, options) => {
    expectBytes(decompressLzw(fixture(name), options), plain);
    expectBytes(compressLzw(plain, options), fixture(name));
  });

  it.each([
    ['mesh.gif8-clears.lzw', 'gif-8'],
    ['mesh.epf-resets.lzw', 'east-point'],
  ])('follows the reset codes of %s', (name, preset) => {
    expectBytes(decompressLzw(fixture(name), { preset }), plainFixture('mesh.bin'));
  });
});

describe('the option space', () => {
  const special = fc.option(fc.oneof(fc.integer({ min: -4, max: 300 }), fc.constantFrom(-1, -2, 256, 257, 511)), {
    nil: undefined,
  });
  const options = fc
    .record({
      initialBits: fc.integer({ min: 2, max: 12 }),
      growth: fc.nat(4),
      cwFirst: fc.oneof(fc.constantFrom(4, 256, 257, 258, 512), fc.integer({ min: 1, max: 600 })),
      cwEOF: special,
      cwDictReset: special,
      bigEndian: fc.boolean(),
      resetDictWhenFull: fc.boolean(),
      resetCodewordLen: fc.boolean(),
      flushOnReset: fc.boolean(),
    })
    .map(({ growth, ...rest }) => ({ ...rest, maxBits: rest.initialBits + growth }));

  it.each(['wasm', 'js'])('round-trips or refuses, and mostly round-trips (%s)', (backend) => {
    let accepted = 0;
    const property = fc.property(options, plainData(8000), fc.constantFrom(1, 3, 255), (values, plain, mask) => {
      const data = plain.map((byte) => byte & mask);
      const encoded = outcomeOf(() => compressLzw(data, values));
      if (encoded instanceof CodecError) return void expect(encoded.code).toBe('INVALID_ARGUMENT');
      accepted++;
      expectBytes(decompressLzw(encoded, values), data);
    });
    withBackend(backend, () => fc.assert(property, { seed: 5, numRuns: 1000 }));
    expect(accepted).toBeGreaterThan(300);
  });

  it('round-trips past a full dictionary at every width', () => {
    const data = Buffer.concat([noise(150_000), new Uint8Array(5000), mixed(50_000)]);
    for (let maxBits = 9; maxBits <= 16; maxBits++) {
      for (const rest of [{}, { preset: 'east-point' }, { resetDictWhenFull: true }, { cwEOF: 256 }]) {
        expectBytes(decompressLzw(compressLzw(data, { ...rest, maxBits }), { ...rest, maxBits }), data);
      }
    }
  });

  it('round-trips the pixels of every GIF preset', () => {
    for (let bits = 2; bits <= 8; bits++) {
      const pixels = noise(30_000, bits, 1 << bits);
      const preset = `gif-${bits}`;
      expectBytes(decompressLzw(compressLzw(pixels, { preset }), { preset }), pixels);
    }
  });

  it('round-trips 16 MiB of zeros, whose strings are thousands of bytes long', () => {
    const data = new Uint8Array(2 ** 24 + 1);
    expectBytes(decompressLzw(compressLzw(data)), data);
  });

  it('names what it cannot represent', () => {
    expect(expectError(() => compressLzw(fromHex('00 01 04'), { preset: 'gif-2' }), 'INVALID_ARGUMENT').offset).toBe(2);
    const unended = { initialBits: 3, cwFirst: 4 };
    expect(expectError(() => compressLzw(fromHex('01'), unended), 'INVALID_ARGUMENT').message).toMatch(/set cwEOF/);
    expect(expectError(() => compressLzw(fromHex('01'), { cwEOF: 4095 }), 'INVALID_ARGUMENT').message).toMatch(
      /9 bits/,
    );
  });

  it.each([
    { maxBits: 17 },
    { maxBits: 8 },
    { cwFirst: 20_000 },
    { cwEOF: -513 },
    { cwEOF: 1, cwDictReset: 1 },
    { preset: 'doom' },
    { bigEndian: 1 },
  ])('refuses %j', (values) => {
    expectError(() => decompressLzw(new Uint8Array(0), values), 'INVALID_ARGUMENT');
  });
});

describe('reset codes', () => {
  /** The `width` bits from the bit `position`, top bit first. */
  const bitsAt = (bytes, position, width) =>
    (Buffer.from(bytes).readUInt32BE(position >> 3) << (position & 7)) >>> (32 - width);

  it('east-point writes one where entry 16382 would be added, and keeps 14 bits', () => {
    // No pair of neighbours occurs twice, so every byte is a code: 0 0 1 0 2 ... 0 255 1 1 2 ...
    const data = [];
    for (let a = 0; a < 40; a++) for (let b = a; b < 256; b++) data.push(...(a === b ? [a] : [a, b]));
    const encoded = compressLzw(Uint8Array.from(data), { preset: 'east-point' });
    const codesAtWidth = { 9: 255, 10: 512, 11: 1024, 12: 2048, 13: 4096, 14: 8192 };
    const position = Object.entries(codesAtWidth).reduce((sum, [width, count]) => sum + width * count, 0);
    const codes = [-14, 0, 14].map((offset) => bitsAt(encoded, position + offset, 14));
    expect(codes).toEqual([data[16126], 16382, data[16127]]);
  });

  it.each(['east-point', 'gif-8'])('%s learns again once its dictionary is full', (preset) => {
    const data = Buffer.concat([noise(30_000), new Uint8Array(200_000)]);
    for (const backend of ['wasm', 'js']) {
      const encoded = withBackend(backend, () => compressLzw(data, { preset }));
      expect(encoded.length).toBeLessThan(50_000);
      expectBytes(decompressLzw(encoded, { preset }), data);
    }
  });

  it('GIF data opens with one', () => {
    const codes = [4, 1, 2, 5].map((code) => [code, 3]);
    expectBytes(compressLzw(fromHex('01 02'), { preset: 'gif-2' }), pack(codes));
  });

  it('are not written without a preset, or for a changed one, as in gamecomp', () => {
    const data = Buffer.concat([noise(30_000), new Uint8Array(200_000)]);
    const frozen = compressLzw(data, { cwEOF: -1, cwDictReset: -2 });
    expect(frozen.length).toBeGreaterThan(100_000);
    expectBytes(compressLzw(data, { preset: 'east-point', bigEndian: false }), frozen);
  });
});

describe('decoding', () => {
  it('refuses codes that are not defined yet', () => {
    expect(expectError(() => decompressLzw(pack(nine(65, 66, 258))), 'CORRUPT').offset).toBe(2);
    expectError(() => decompressLzw(pack(nine(256))), 'CORRUPT');
    expectError(() => decompressLzw(pack(nine(65, 66, 256, 257)), { cwDictReset: 256, cwFirst: 257 }), 'CORRUPT');
  });

  it('reads a root above 255 as a zero byte', () => {
    expectBytes(decompressLzw(pack(nine(65, 257)), { cwFirst: 260 }), fromHex('41 00'));
  });

  it('skips to a word boundary after a reset, also where its input is handed over in steps', () => {
    const unit = pack([...nine(65, 256), [0x3fff, 14]]);
    const stream = Buffer.concat(Array(40_000).fill(unit));
    expectBytes(decompressLzw(stream, { preset: 'stellar-7' }), new Uint8Array(40_000).fill(65));
    const uneven = Buffer.concat(Array(30_000).fill(pack([...nine(65, 66, 67, 256), [0xfff, 12]])));
    expectBytes(decompressLzw(uneven, { preset: 'stellar-7' }), Buffer.from('ABC'.repeat(30_000)));
  });

  it('stops at the end code, and says how much it consumed', () => {
    const encoded = fixture('units.bash.lzw');
    const rom = Buffer.concat([encoded, noise(100)]);
    const result = decompressLzwInto(rom, new Uint8Array(20_000), { preset: 'monster-bash' });
    expect(result).toEqual({ written: 12_256, consumed: encoded.length });
  });

  it('stops at size, and notices data that gives less', () => {
    expectBytes(decompressLzw(fixture('units.lzw'), { size: 1001 }), plainFixture('units.xml').subarray(0, 1001));
    expectError(() => decompressLzw(fixture('units.lzw'), { size: 12_257 }), 'TRUNCATED');
    expectError(() => decompressLzw(fixture('units.lzw'), { size: 100, maxOutputSize: 99 }), 'LIMIT');
  });
});
