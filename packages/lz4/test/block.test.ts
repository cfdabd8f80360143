import { spoilMemory, withBackend } from '@x/kernel/host';
import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  noise,
  periodic,
  plainFixture,
  seededRandom,
  sha256,
  testCodec,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compressBlock,
  compressBlockBound,
  compressBlockInto,
  createLinkedDecoder,
  createLinkedEncoder,
  decompressBlock,
  decompressBlockInto,
} from '../src';
import { HALLO, HALLO_BLOCK, join } from './helpers';

const units = plainFixture('units.xml');

for (const level of [1, 9]) {
  testCodec(`lz4-block, level ${level}`, {
    encode: (data) => compressBlock(data, { level }),
    decode: decompressBlock,
    decodeInto: decompressBlockInto,
    bound: compressBlockBound,
    whenCut: 'prefix',
  });
}

describe('decoding', () => {
  it("reads other tools' blocks", () => {
    expectBytes(decompressBlock(fixture('block.units.l12.blk')), units);
    expect(sha256(decompressBlock(fixture('block.length-edges.blk')))).toMatch(/^db1d4750f2d543f2/);
    expect(sha256(decompressBlock(fixture('block.lz4js-late-match.blk'), { size: 43 }))).toMatch(/^c258f429c5c223d9/);
    const straddling = decompressBlock(fixture('block.dict-straddle.blk'), { dictionary: fixture('dict.bin') });
    expect(sha256(straddling)).toMatch(/^cb0045e07f835641/);
  });

  it.each([
    ['no bytes', '', 'TRUNCATED'],
    ['an end after a match', '10 41 01 00', 'TRUNCATED'],
    ['half a distance', '10 41 01', 'TRUNCATED'],
    ['an end inside a length', 'f0 ff', 'TRUNCATED'],
    ['distance 0', '10 41 00 00 00', 'CORRUPT'],
    ['a distance before the start', '10 41 02 00 00', 'CORRUPT'],
  ])('refuses %s', (_name, bytes, code) => {
    expectError(() => decompressBlock(fromHex(bytes)), code);
  });

  it('holds to a given size, and tests it before allocating', () => {
    const block = fromHex(HALLO_BLOCK);
    for (const size of [0, 58, 60]) {
      expectError(() => decompressBlock(block, { size }), 'CORRUPT');
      expectError(() => decompressBlockInto(block, new Uint8Array(99), { size }), 'CORRUPT');
    }
    expectError(() => decompressBlock(block, { size: 1e9 }), 'TRUNCATED');
    expectError(() => decompressBlockInto(block, new Uint8Array(58), { size: 59 }), 'OUTPUT_TOO_SMALL');
  });

  it('refuses lengths that add up past 2^31', () => {
    const lengths = new Uint8Array(9e6).fill(255);
    expectError(() => decompressBlock(join(fromHex('f0'), lengths)), 'TRUNCATED');
    expectError(() => decompressBlock(join(fromHex('1f 41 01 00'), lengths, fromHex('00 00'))), 'LIMIT');
  });

  it('decodes output of unknown size that outgrows its first buffers', () => {
    for (const size of [13e6, 72e6]) {
      const data = new Uint8Array(size).fill(7).fill(9, size - 70_000);
      expectBytes(decompressBlock(compressBlock(data)), data);
    }
  });

  it.each(['wasm', 'js'])('decodes sequences of every size, wherever the windows cut them, as %s', (backend) => {
    const random = seededRandom(3);
    const anySize = () => random([15, 15, 15, 300, 300, 5000, random(9) ? 600 : 300_000][random(7)]);
    const lengthBytes = (n) => (n < 15 ? [] : [...Array(Math.floor((n - 15) / 255)).fill(255), (n - 15) % 255]);
    const plain = noise(9e6);
    const parts = [];
    let size = 0;
    for (;;) {
      const [literals, extra] = [anySize() + (size ? 0 : 1), anySize()];
      parts.push([(Math.min(literals, 15) << 4) | Math.min(extra, 15), ...lengthBytes(literals)]);
      parts.push(plain.slice(size, size + literals));
      size += literals;
      if (size > 8e6) break;
      const distance = 1 + random(Math.min(size, [20, 300, 65535][random(3)]));
      parts.push([distance & 255, distance >> 8, ...lengthBytes(extra)]);
      for (const end = size + extra + 4; size < end; size++) plain[size] = plain[size - distance];
    }
    const block = Buffer.concat(parts.map((part) => Uint8Array.from(part)));
    withBackend(backend, () => {
      for (const options of [{}, { size }, { size: 3e6, partial: true }]) {
        expectBytes(decompressBlock(block, options), plain.subarray(0, options.size ?? size));
        spoilMemory(255);
      }
    });
  });

  it('decodes a part, of a whole block or of a cut one', () => {
    const data = mixed(3000);
    const block = compressBlock(data);
    for (let size = 0; size < 3100; size += 7) {
      expectBytes(decompressBlock(block, { size, partial: true }), data.subarray(0, size));
      const pool = new Uint8Array(size + 1);
      const { written } = decompressBlockInto(block, pool.subarray(0, size), { partial: true });
      expect(written).toBe(Math.min(size, 3000));
      expectBytes(pool.subarray(0, written + 1), join(data.subarray(0, size), fromHex('00')));
    }
    const half = block.subarray(0, block.length >> 1);
    expectBytes(decompressBlock(half, { size: 100, partial: true }), data.subarray(0, 100));
    expectError(() => decompressBlock(half.subarray(0, 2), { size: 100, partial: true }), 'TRUNCATED');
  });

  it('decodes in place', () => {
    const data = mixed(400_000);
    const block = compressBlock(data);
    const pool = new Uint8Array(data.length);
    pool.set(block);
    decompressBlockInto(pool.subarray(0, block.length), pool);
    expectBytes(pool, data);
  });
});

describe('encoding', () => {
  it('finds a match at the very first byte', () => {
    for (let level = 0; level <= 16; level++) expectBytes(compressBlock(HALLO, { level }), fromHex(HALLO_BLOCK));
  });

  it("writes into a caller's buffer, or leaves it alone", () => {
    const pool = new Uint8Array(17).fill(0xee);
    expectError(() => compressBlockInto(HALLO, pool.subarray(2)), 'OUTPUT_TOO_SMALL');
    expectBytes(pool, new Uint8Array(17).fill(0xee));
    expect(compressBlockInto(HALLO, pool)).toEqual({ written: 16, consumed: 59 });
    expectBytes(pool, fromHex(`${HALLO_BLOCK} ee`));
  });

  it('says that a block may need a dictionary, unless it was given one or no dictionary could help', () => {
    const block = fixture('block.dict-straddle.blk');
    const optionOf = (work) => expectError(work, 'CORRUPT').option;
    expect(optionOf(() => decompressBlock(block))).toBe('dictionary');
    expect(optionOf(() => decompressBlockInto(block, new Uint8Array(9999)))).toBe('dictionary');
    expect(optionOf(() => decompressBlock(block, { dictionary: new Uint8Array(1) }))).toBeUndefined();
    expect(optionOf(() => decompressBlock(fromHex('10 61 00 00 50 61 61 61 61 61')))).toBeUndefined();
  });

  it.each([1, 2, 3, 9, 12])('uses a dictionary of any length at level %i', (level) => {
    for (const size of [0, 1, 3, 4, 9, 1000, 65535, 65536, 100_000]) {
      const dictionary = noise(size, 5);
      const data = join(dictionary.subarray(-300), noise(50), dictionary.subarray(-60_000, -59_700), noise(20, 2));
      const block = compressBlock(data, { level, dictionary });
      expectBytes(decompressBlock(block, { dictionary }), data);
      if (size < 1000) continue;
      expect(block.length).toBeLessThan(110);
      expectError(() => decompressBlock(block), 'CORRUPT');
    }
  });

  it.each([1, 12])('reaches back 65535 bytes and no farther at level %i', (level) => {
    const sizeWith = (period) => {
      const data = new Uint8Array(period + 200);
      for (const at of [0, period]) data.set(noise(200), at);
      const block = compressBlock(data, { level });
      expectBytes(decompressBlock(block), data);
      return block.length;
    };
    expect(sizeWith(65535)).toBeLessThan(sizeWith(65536) - 150);
  });

  it.each([1, 9])('round-trips past 16 MiB at level %i', (level) => {
    const data = periodic(0x1000010, 1000);
    data.set(mixed(100_000), 0xfe0000);
    expectBytes(decompressBlock(compressBlock(data, { level }), { size: data.length }), data);
  });
});

describe('linked blocks', () => {
  it.each([1, 9])('copy from earlier blocks at level %i, with two pairs in turn', (level) => {
    const random = seededRandom(1);
    const pairs = [periodic(250_000, 9000), mixed(250_000)].map((data) => {
      const dictionary = data.subarray(0, 5000);
      return {
        data,
        size: 0,
        encoder: createLinkedEncoder({ level, dictionary }),
        decoder: createLinkedDecoder({ dictionary }),
      };
    });
    for (let at = 0, size = 0; at < 250_000; at += size) {
      size = random(random(9) ? 3000 : 80_000);
      for (const pair of pairs) {
        const plain = pair.data.subarray(at, at + size);
        const block = pair.encoder.compress(plain);
        pair.size += block.length;
        expectError(() => pair.decoder.decompress(block, { size: plain.length + 1 }), 'CORRUPT');
        if (random(5)) expectBytes(pair.decoder.decompress(block), plain);
        else pair.decoder.append(plain);
      }
    }
    expect(pairs[0].size).toBeLessThan(7000);
  });
});
