import { crc32 as zlibCrc32 } from 'node:zlib';
import { expectBytes, fromHex, fromText, noise } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import * as nobleAes from '../src/aes';
import * as nodeAes from '../src/aes-node';
import { crc32 } from '../src/crc32';
import * as nobleSha1 from '../src/sha1';
import * as nodeSha1 from '../src/sha1-node';

test('CRC-32 gives the check value, unsigned', () => {
  expect(crc32(fromText('123456789'))).toBe(0xcbf43926);
  expect(crc32(new Uint8Array(0))).toBe(0);
});

test.skipIf(!zlibCrc32)("CRC-32 is zlib's", () => {
  expect(crc32(noise(5000))).toBe(zlibCrc32(noise(5000)));
});

describe.each([
  ['@noble', nobleAes, nobleSha1],
  ['node:crypto', nodeAes, nodeSha1],
])('%s', (_, { encryptCbc, decryptCbc }, { sha1 }) => {
  // NIST SP 800-38A, F.2.1.
  const key = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
  const iv = fromHex('000102030405060708090a0b0c0d0e0f');
  const plain = fromHex('6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51');
  const encrypted = fromHex('7649abac8119b246cee98e9b12e9197d 5086cb9b507219ee95db113a917678b2');
  const unaligned = (bytes) => Uint8Array.from([0, ...bytes]).subarray(1);

  test('AES-CBC adds and removes no padding, at any alignment', () => {
    const data = unaligned(plain);
    encryptCbc(key, unaligned(iv), data);
    expectBytes(data, encrypted);
    decryptCbc(key, unaligned(iv), data);
    expectBytes(data, plain);
  });

  test('SHA-1', () => {
    expectBytes(sha1(fromText('abc')), fromHex('a9993e364706816aba3e25717850c26c9cd0d89d'));
    expectBytes(sha1(new Uint8Array(0)), fromHex('da39a3ee5e6b4b0d3255bfef95601890afd80709'));
  });
});
