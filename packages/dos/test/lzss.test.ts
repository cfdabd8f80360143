import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  noise,
  periodic,
  plainData,
  plainFixture,
  testCodec,
  withBackend,
} from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compressLzss, compressLzssBound, decompressLzss, decompressLzssInto } from '../src';

for (const options of [{ preset: 'indy-500' }, { preset: 'prehistorik' }]) {
  testCodec(`cmp-lzss ${options.preset}`, {
    encode: (data) => compressLzss(data, options),
    decode: (data, limits) => decompressLzss(data, { ...options, ...limits }),
    decodeInto: (data, output) => decompressLzssInto(data, output, options),
    bound: compressLzssBound,
    whenCut: 'prefix',
  });
}

/** The format at its plainest: a ring, and one bit at a time. */
function decodeByRing(input, o) {
  const size = 1 << o.sizeDistance;
  const ring = new Uint8Array(size).fill(o.prefillByte);
  let index = o.windowStartAt0 ? 0 : size - (2 ** o.sizeLength - 1 + o.minLength);
  const output = [];
  const put = (byte) => {
    output.push(byte);
    ring[index] = byte;
    index = (index + 1) % size;
  };
  let bit = 0;
  const take = (count) => {
    let value = 0;
    for (let i = 0; i < count; i++, bit++) {
      const next = (input[bit >> 3] >> (o.littleEndian ? bit & 7 : 7 - (bit & 7))) & 1;
      value = o.littleEndian ? value | (next << i) : (value << 1) | next;
    }
    return value;
  };
  for (let item = 0, flags = 0; ; item++) {
    if (!o.bitstream && item % 8 === 0) flags = take(8);
    const isMatch = (o.bitstream ? take(1) : (flags >> (item % 8)) & 1) !== Number(o.invertFlag);
    if (bit + (isMatch ? o.sizeLength + o.sizeDistance : 8) > input.length * 8) return Uint8Array.from(output);
    if (!isMatch) {
      put(take(8));
      continue;
    }
    const isLengthFirst = o.bitstream ? o.lengthHigh : o.lengthHigh !== o.littleEndian;
    const [length, field] = isLengthFirst
      ? [take(o.sizeLength), take(o.sizeDistance)]
      : [take(o.sizeDistance), take(o.sizeLength)].reverse();
    const value =
      (((field << o.rotateDistance) | (field >> (o.sizeDistance - o.rotateDistance))) & (size - 1)) + o.minDistance;
    const source = o.relativeDistance ? index - value : value;
    for (let i = 0; i < length + o.minLength; i++) put(ring[(source + i) & (size - 1)]);
  }
}

const layouts = fc
  .record({
    ...Object.fromEntries(
      ['bitstream', 'invertFlag', 'lengthHigh', 'littleEndian', 'relativeDistance', 'windowStartAt0'].map((name) => [
        name,
        fc.boolean(),
      ]),
    ),
    sizeDistance: fc.integer({ min: 2, max: 16 }),
    sizeLength: fc.integer({ min: 1, max: 15 }),
    minLength: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 40 })),
    minDistance: fc.oneof(fc.nat(3), fc.nat(5000)),
    rotateDistance: fc.nat(16),
    prefillByte: fc.constantFrom(0, 1, 32, 255),
  })
  .map((o) => (o.bitstream ? o : { ...o, sizeLength: 1 + (o.sizeLength % 7), sizeDistance: 15 - (o.sizeLength % 7) }))
  .map((o) => ({ ...o, rotateDistance: o.rotateDistance % (o.sizeDistance + 1) }))
  .filter((o) => 2 ** o.sizeLength - 1 + o.minLength < 2 ** o.sizeDistance);

describe('the option space', () => {
  it.each(['wasm', 'js'])('decodes any bytes as a ring does (%s)', (backend) => {
    const property = fc.property(layouts, fc.nat(), (layout, seed) => {
      const stream = noise(seed % (layout.sizeLength > 8 ? 24 : 500), seed);
      expectBytes(decompressLzss(stream, layout), decodeByRing(stream, layout));
    });
    withBackend(backend, () => fc.assert(property, { seed: 6, numRuns: 300 }));
  });

  it('round-trips at every level, unless the filling would read as a match', () => {
    const levels = fc.constantFrom('fast', 'default', 'max');
    const property = fc.property(layouts, levels, plainData(6000), (layout, level, data) => {
      const encode = () => compressLzss(data, { ...layout, level });
      if (layout.invertFlag && layout.sizeDistance + layout.sizeLength < 7)
        return void expectError(encode, 'INVALID_ARGUMENT');
      const encoded = encode();
      expectBytes(decompressLzss(encoded, layout), data);
      expect(encoded.length).toBeLessThanOrEqual(compressLzssBound(data.length));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it('round-trips long data with the widest fields', () => {
    const layout = { bitstream: true, sizeDistance: 16, sizeLength: 15, minLength: 32_768 - 1, relativeDistance: true };
    for (const values of [
      layout,
      { ...layout, minLength: 2, minDistance: 40_000 },
      { bitstream: true, sizeDistance: 16, sizeLength: 15 },
    ]) {
      for (const data of [mixed(200_000), periodic(200_000, 32_768), new Uint8Array(200_000)]) {
        expectBytes(decompressLzss(compressLzss(data, values), values), data);
      }
    }
  });

  it('round-trips 16 MiB, past the first step of the decoder', () => {
    const data = periodic(2 ** 24 + 1, 4096);
    expectBytes(decompressLzss(compressLzss(data, { level: 'fast' })), data);
  });

  it.each([
    { sizeLength: 5 },
    { sizeLength: 9, sizeDistance: 7 },
    { sizeLength: 8, sizeDistance: 8 },
    { rotateDistance: 13 },
    { minLength: 0 },
    { level: 'max' },
  ])('refuses to decode with %j', (values) => {
    expectError(() => decompressLzss(new Uint8Array(0), values), 'INVALID_ARGUMENT');
  });
});

describe('presets', () => {
  it.each([
    ['units.got.lzss', plainFixture('units.xml'), 'god-of-thunder'],
    ['units.indy500.lzss', plainFixture('units.xml'), 'indy-500'],
    ['units.nomad.lzss', plainFixture('units.xml'), 'nomad'],
    ['tiles.lostvikings.lzss', plainFixture('tiles.bin'), 'lost-vikings'],
    ['runs.prehistorik.lzss', fixture('runs.bin'), 'prehistorik'],
  ])("reads gamecomp's %s, and writes no more", (name, plain, preset) => {
    expectBytes(decompressLzss(fixture(name), { preset }), plain);
    expect(compressLzss(plain, { preset }).length).toBeLessThanOrEqual(fixture(name).length);
  });

  it('yields to an option that is given, even with its default value', () => {
    const match = fromHex('00 00 00');
    expectBytes(decompressLzss(match, { preset: 'indy-500' }), fromHex('20 20 20'));
    expectBytes(decompressLzss(match, { preset: 'indy-500', prefillByte: 0 }), fromHex('00 00 00'));
    expectBytes(decompressLzss(match, { preset: 'indy-500', prefillByte: undefined }), fromHex('20 20 20'));
  });
});

describe('with relative distances, for a game that copies straight from its output', () => {
  const inputs = [new Uint8Array(40), Buffer.concat([fromHex('01 02'), new Uint8Array(10)]), mixed(9000)];

  it.each(['god-of-thunder', 'prehistorik'])('%s never reaches before the start', (preset) => {
    for (const level of ['fast', 'default', 'max']) {
      // With another prefill, a match that read it would give other bytes.
      for (const data of inputs) {
        expectBytes(decompressLzss(compressLzss(data, { preset, level }), { preset, prefillByte: 0xee }), data);
      }
    }
  });

  it.each(['fast', 'default', 'max'])('god-of-thunder never writes a distance of 0 (%s)', (level) => {
    const distancesIn = (period) => {
      const stream = compressLzss(periodic(9000, period), { preset: 'god-of-thunder', level });
      const distances = [];
      for (let at = 0; at < stream.length; ) {
        for (let flags = stream[at++] | 256; flags > 1 && at < stream.length; flags >>= 1) {
          if (!(flags & 1)) distances.push((stream[at] | (stream[at + 1] << 8)) & 4095);
          at += flags & 1 ? 1 : 2;
        }
      }
      return distances;
    };
    expect(distancesIn(4095)).toContain(4095);
    expect(distancesIn(4096)).not.toContain(0);
  });

  it('still decodes a match into the prefill, and 0 as the whole window', () => {
    expectBytes(decompressLzss(fromHex('01 41 00 10'), { preset: 'god-of-thunder' }), fromHex('41 00 00 00'));
  });
});

describe('cmp-lzss', () => {
  it('rotates the distance in bit mode', () => {
    const options = { bitstream: true, lengthHigh: true, rotateDistance: 4 };
    expectBytes(decompressLzss(fixture('units.bitsrot.lzss'), options), plainFixture('units.xml'));
  });

  it('writes no more by default than at max, even for an image of few colours', () => {
    const pixels = noise(20_000, 1, 4);
    expect(compressLzss(pixels).length).toBe(compressLzss(pixels, { level: 'max' }).length);
    expect(compressLzss(pixels).length).toBeLessThan(compressLzss(pixels, { level: 'fast' }).length);
  });

  it('still compresses with a long shortest match', () => {
    const data = mixed(3000, 16);
    expect(compressLzss(data, { minLength: 16 }).length).toBeLessThan(1850);
  });

  it('copies from the prefill', () => {
    expect(compressLzss(new Uint8Array(18).fill(32), { preset: 'nomad' }).length).toBe(3);
  });

  it('finds the end of a stream inside other data from its size', () => {
    const encoded = fixture('units.got.lzss');
    const rom = Buffer.concat([encoded, noise(100)]);
    const result = decompressLzssInto(rom, new Uint8Array(20_000), { preset: 'god-of-thunder', size: 12_256 });
    expect(result).toEqual({ written: 12_256, consumed: encoded.length });
    expectError(() => decompressLzss(encoded, { preset: 'god-of-thunder', size: 12_257 }), 'TRUNCATED');
  });
});
