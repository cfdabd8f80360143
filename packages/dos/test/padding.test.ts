import { expectBytes, expectError, fixture, fromHex, noise, plainData, plainFixture, testCodec } from '@x/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addPadding, compressRlew, decompressRlew, formats, mapChunks, removePadding, xorBlood } from '../src';

const chunked = formats.find(({ id }) => id === 'pad-chunked');
const inBlood = { length: 100, format: 'enc-xor-blood' };
const small = { whenCut: 'prefix', sizes: [0, 1, 15, 16, 17, 100, 65_537], onlySizes: true };

testCodec('pad-generic', { encode: addPadding, decode: removePadding, ...small });
testCodec('pad-chunked', {
  encode: (data) => chunked.encode(data, inBlood),
  decode: (data, limits) => chunked.decode(data, { ...inBlood, ...limits }),
  ...small,
});

describe('pad-generic', () => {
  it("writes gamecomp's bytes", () => {
    expectBytes(
      addPadding(plainFixture('tiny.bin'), { pass: 4, pad: 3, value: 255, final: 1 }),
      fixture('tiny.final.pad'),
    );
    expectBytes(addPadding(fromHex('01020304'), { pass: 2, value: 9 }), fromHex('0102 09 0304'));
    expectBytes(addPadding(new Uint8Array(0), { final: 1 }), new Uint8Array(0));
  });

  it('round-trips with any options', () => {
    const options = fc.record({
      pass: fc.integer({ min: 1, max: 70 }),
      pad: fc.nat(70),
      value: fc.nat(255),
      final: fc.nat(1),
    });
    const property = fc.property(plainData(500), options, (data, values) => {
      expectBytes(removePadding(addPadding(data, values), values), data);
    });
    fc.assert(property, { seed: 13, numRuns: 300 });
  });

  it('refuses to pad past the limit', () => {
    expectError(() => addPadding(noise(100), { pass: 1, pad: 1e9 }), 'LIMIT');
  });
});

describe('pad-chunked', () => {
  it('joins results of any length, and copies each before the next call', () => {
    const scratch = new Uint8Array(4);
    const callback = (chunk) => scratch.fill(chunk[0]).subarray(0, chunk[0]);
    expectBytes(mapChunks(fromHex('0400 0000 0400 03'), { length: 2, callback }), fromHex('04040404 04040404 030303'));
    expectError(() => mapChunks(fromHex('0400 0400'), { length: 2, callback, maxOutputSize: 7 }), 'LIMIT');
  });

  it("keeps the callback off the caller's data", () => {
    const data = fromHex('010203');
    expectBytes(mapChunks(data, { length: 2, callback: (chunk) => chunk.reverse() }), fromHex('020103'));
    expectBytes(data, fromHex('010203'));
  });

  it('applies the limit to all the chunks together', () => {
    const bomb = Buffer.alloc(60, fromHex('fefe 0001 0700'));
    expect(chunked.decode(bomb, { length: 6, format: 'cmp-rlew-id', maxOutputSize: 5120 }).length).toBe(5120);
    expectError(() => chunked.decode(bomb, { length: 6, format: 'cmp-rlew-id', maxOutputSize: 5119 }), 'LIMIT');
  });

  it('changes nothing without a callback or a format', () => {
    expectBytes(chunked.encode(noise(40)), noise(40));
  });

  it('runs a format as a callback would', () => {
    expectBytes(chunked.encode(noise(1000), inBlood), mapChunks(noise(1000), { length: 100, callback: xorBlood }));
  });

  it('refuses a format whose chunks it could not find again, and leaves that to a callback', () => {
    const data = Buffer.concat([new Uint8Array(20), noise(300), new Uint8Array(3000)]);
    const error = expectError(() => chunked.encode(data, { length: 64, format: 'cmp-rlew-id' }), 'INVALID_ARGUMENT');
    expect(error.message).toMatch(/would not decode/);
    expectBytes(decompressRlew(mapChunks(data, { length: 64, callback: compressRlew })), data);
  });

  it.each([
    { format: 'yaz0' },
    { format: 'cmp-lzexe' },
    { format: 'cmp-lzw', callback: xorBlood },
    { callback: () => 7 },
    { length: 0 },
  ])('refuses %j', (options) => {
    expectError(() => chunked.encode(noise(4), options), 'INVALID_ARGUMENT');
  });
});
