import { expectBytes, expectError, fixture, fromHex, fromText, mixed, noise } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as nds from '../src';

const ENCODERS = {
  lz10: (data) => nds.compress(data, { level: 'fast' }),
  lz11: (data) => nds.compressLz11(data, { level: 'fast' }),
  'nds-rle': nds.compressRle,
  'nds-huffman': nds.compressHuffman,
  'nds-diff': nds.compressDiff,
};

describe.each(Object.entries(ENCODERS))('%s', (format, encode) => {
  it('is found in the middle of a ROM, with the exact bytes consumed', () => {
    for (const size of [1, 8, 9, 100, 7001, 300_000]) {
      const data = mixed(size, size);
      const file = encode(data);
      const rom = noise(file.length + 5000);
      rom.set(file, 1001);
      const output = new Uint8Array(size + 50);
      expect(nds.decompressInto(rom.subarray(1001), output)).toEqual({ written: size, consumed: file.length });
      expectBytes(output.subarray(0, size), data);
    }
  });

  it('decodes over its own input', () => {
    const data = mixed(400_000);
    const file = encode(data);
    const memory = new Uint8Array(data.length + 4);
    memory.set(file);
    nds.decompressInto(memory.subarray(0, file.length), memory);
    expectBytes(memory.subarray(0, data.length), data);
  });

  it('writes the empty file as the bare header', () => {
    const file = encode(new Uint8Array(0));
    expect([...file.subarray(1)]).toEqual([0, 0, 0]);
    expect(nds.decompress(file)).toHaveLength(0);
  });

  it('takes a 32-bit size from 16 MiB up', () => {
    const data = new Uint8Array(2 ** 24).fill(7, 1000);
    const file = encode(data);
    expect(nds.readHeader(file)).toMatchObject({ format, size: 2 ** 24, headerSize: 8 });
    expectBytes(nds.decompress(file), data);
  });

  it('refuses a huge size in a tiny file', () => {
    const type = encode(new Uint8Array(0))[0];
    expectError(() => nds.decompress(Uint8Array.of(type, 255, 255, 255, 0, 0)), 'TRUNCATED');
    const file = Uint8Array.of(type, 0, 0, 0, 255, 255, 255, 255, 0, 0);
    expectError(() => nds.decompress(file, { maxOutputSize: Infinity }), 'TRUNCATED');
  });
});

it('keeps the 24-bit size up to its last value', () => {
  expectBytes(nds.compressLz11(new Uint8Array(2 ** 24 - 1), { level: 'fast' }).subarray(0, 4), fromHex('11 ffffff'));
});

it('reads the empty file as each tool writes it', () => {
  for (const file of ['10000000', '10000000 00', '10000000 00000000']) {
    expect(nds.decompressInto(fromHex(file), new Uint8Array(0))).toEqual({ written: 0, consumed: 4 });
  }
});

it.each(['embedded.lz10', 'overrun.lz10', 'overrun.lz11', 'overrun.rle', 'prefix-CMPR.lz10', 'size32.lz10'])(
  'decodes tail.%s, and writes nothing past the declared size',
  (name) => {
    const expected = new Uint8Array(2000).fill(0xee);
    const output = expected.slice();
    expected.set(fixture('tail.bin'));
    nds.decompressInto(fixture(`tail.${name}`), output);
    expectBytes(output, expected);
  },
);

it('counts the prefix as consumed, and not the padding', () => {
  const output = new Uint8Array(749);
  expect(nds.decompressInto(fixture('tail.embedded.lz10'), output).consumed).toBe(543);
  expect(nds.decompressInto(fixture('tail.prefix-CMPR.lz10'), output).consumed).toBe(547);
});

it('reads a header without its data', () => {
  expect(nds.readHeader(fromText('LZ77\x11\x01\x02\x03'))).toEqual({
    format: 'lz11',
    size: 0x030201,
    headerSize: 8,
    prefix: 'LZ77',
  });
  expect(nds.readHeader(fromHex('24 100000'))).toEqual({ format: 'nds-huffman', bits: 4, size: 16, headerSize: 4 });
  expect(nds.readHeader(fromHex('82 100000')).bits).toBe(16);
  expectError(() => nds.readHeader(fromText('LZ77\x10')), 'TRUNCATED');
});

it('names the format when a decoder is given another', () => {
  expect(expectError(() => nds.decompressLz10(fixture('units.min.lz11')), 'BAD_MAGIC').message).toContain('lz11');
  for (const type of [0, 0x12, 0x20, 0x40, 0x80, 0x83]) {
    expectError(() => nds.decompress(Uint8Array.of(type, 1, 0, 0, 0, 0)), 'BAD_MAGIC');
  }
});

it('refuses options that do not apply', () => {
  const data = new Uint8Array(4);
  expectError(() => nds.decompressLz11(data, { header: false }), 'INVALID_ARGUMENT');
  expectError(() => nds.compressLz11(data, { algorithm: 'gbagfx' }), 'INVALID_ARGUMENT');
  expectError(() => nds.compress(data, { level: 'max', algorithm: 'gbagfx' }), 'INVALID_ARGUMENT');
  expectError(() => nds.compress(data, { header: false, prefix: 'LZ77' }), 'INVALID_ARGUMENT');
  expectError(() => nds.compressRle(data, { level: 'max', algorithm: 'gbagfx' }), 'INVALID_ARGUMENT');
  expectError(() => nds.compressBlz(data, { level: 'max', algorithm: 'nintendo' }), 'INVALID_ARGUMENT');
  expectError(() => nds.compressBound(-1), 'INVALID_ARGUMENT');
});
