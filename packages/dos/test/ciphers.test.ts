import { expectBytes, expectError, fixture, fromHex, noise, plainData, plainFixture, testCodec } from '@x/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as dos from '../src';

const small = { whenCut: 'prefix', sizes: [0, 1, 255, 256, 257, 2048, 2049, 65_537], onlySizes: true };
const xorIncremental = (data, options) => dos.xorIncremental(data, { seed: 128, step: 1, ...options });

testCodec('enc-xor-incremental', { encode: xorIncremental, decode: xorIncremental, ...small });
testCodec('enc-xor-blood', { encode: dos.xorBlood, decode: dos.xorBlood, ...small });
testCodec('enc-glb-raptor', { encode: dos.encryptGlb, decode: dos.decryptGlb, ...small });
testCodec('enc-dlt-stargunner-filename', { encode: dos.encryptDltFilename, decode: dos.decryptDltFilename, ...small });
testCodec('enc-bpa-drally-filename', {
  encode: dos.encryptBpaFilename,
  decode: dos.decryptBpaFilename,
  fit: (data) => data.map((byte, i) => (byte === ((139 + 3 * i) & 255) ? 0 : byte)),
  ...small,
});

it.each([
  ['name13.bpa', fixture('name13.bin'), dos.encryptBpaFilename, dos.decryptBpaFilename, {}],
  ['name32.dlt', fixture('name32.bin'), dos.encryptDltFilename, dos.decryptDltFilename, {}],
  ['runs.key.glb', fixture('runs.bin'), dos.encryptGlb, dos.decryptGlb, { key: 'Secret', seed: 9 }],
  ['runs.lim.xor', fixture('runs.bin'), dos.xorIncremental, dos.xorIncremental, { seed: 240, step: 37, limit: 1000 }],
  ['tiny.blood', plainFixture('tiny.bin'), dos.xorBlood, dos.xorBlood, {}],
])("reads and writes gamecomp's %s", (name, plain, encrypt, decrypt, options) => {
  expectBytes(decrypt(fixture(name), options), plain);
  expectBytes(encrypt(plain, options), fixture(name));
});

it('XORs by the formula at every size and limit', () => {
  const number = fc.integer({ min: -1000, max: 1000 });
  const property = fc.property(fc.nat(6000), fc.nat(6000), number, number, (size, limit, seed, other) => {
    const data = noise(size);
    const xor = (key) => data.map((byte, i) => (limit === 0 || i < limit ? byte ^ (seed + key(i)) : byte));
    expectBytes(
      dos.xorIncremental(data, { seed, limit, step: other }),
      xor((i) => i * other),
    );
    expectBytes(
      dos.xorBlood(data, { seed, limit, offset: other }),
      xor((i) => Math.floor((i + other) / 2)),
    );
  });
  fc.assert(property, { seed: 11 });
});

it("restarts Raptor's cipher at each block", () => {
  const keys = fc.constantFrom('A', '32768GLB', 'é░☺');
  const property = fc.property(
    plainData(300),
    keys,
    fc.nat(99),
    fc.integer({ min: 1, max: 40 }),
    (data, key, seed, blockSize) => {
      const encrypted = dos.encryptGlb(data, { key, seed, blockSize });
      expectBytes(
        encrypted,
        dos.mapChunks(data, { length: blockSize, callback: (block) => dos.encryptGlb(block, { key, seed }) }),
      );
      expectBytes(dos.decryptGlb(encrypted, { key, seed, blockSize }), data);
    },
  );
  fc.assert(property, { seed: 12 });
});

it("reads Raptor's key in code page 437", () => {
  // The first byte of output is the plain byte plus twice the key's.
  const firstByte = (key) => dos.encryptGlb(fromHex('00'), { key })[0];
  expect(['☺', '▼', '⌂', 'é', '■'].map(firstByte)).toEqual([1, 31, 127, 130, 254].map((byte) => (2 * byte) & 255));
  expectError(() => firstByte('€'), 'INVALID_ARGUMENT');
  expectError(() => firstByte(''), 'INVALID_ARGUMENT');
});

it('refuses a Death Rally name that would end early', () => {
  expect(expectError(() => dos.encryptBpaFilename(fromHex('41 8e 41')), 'INVALID_ARGUMENT').offset).toBe(1);
});
