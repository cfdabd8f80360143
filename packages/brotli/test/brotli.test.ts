import { deflateSync, gzipSync } from 'node:zlib';
import {
  canRun,
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  mutate,
  outcomeOf,
  pipeThrough,
  plainFixture,
  seededRandom,
  testCodec,
} from '@x/testkit';
import { testStreams } from '@x/testkit/stream-suite';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as portable from '../src';
import * as node from '../src/index-node';
import * as nodeStreams from '../src/node';

const units = plainFixture('units.xml');
const MIB = 2 ** 20;

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['in Node', node],
  ['elsewhere', portable],
])('Brotli %s', (_, { compress, decompress, formats }) => {
  testCodec('brotli', {
    encode: compress,
    decode: decompress,
    sizes: [0, 1, 16384, 131_072, 131_073],
    onlySizes: true,
  });

  testStreams('web streams', { ...formats[0], flushes: false });

  it('names the format that it was given by mistake, and no other', () => {
    const files = [gzipSync(units), deflateSync(units), fromHex('28 b5 2f fd 20 00 01 00 00'), fromHex('86')];
    expect(files.map((file) => outcomeOf(() => decompress(file)).looksLike)).toEqual([
      'gzip',
      'zlib',
      'zstd',
      undefined,
    ]);
  });

  it("reads the brotli tool's output", () => {
    expectBytes(decompress(fixture('units.q11.br')), units);
    expectBytes(decompress(fixture('tiles.q4.br')), plainFixture('tiles.bin'));
  });

  it.each([
    ['no bytes', '', 'TRUNCATED', 'end of the input'],
    ['a cut stored block', '0b 01 80 61 62', 'TRUNCATED', 'end of the input'],
    ['bytes after the end', '06 00', 'CORRUPT', '1 bytes follow'],
    ['padding that is not zero', '86', 'CORRUPT', 'invalid padding'],
    ['a large window', '11 1e 03', 'UNSUPPORTED', 'large-window'],
  ])('refuses %s', (_, hex, code, cause) => {
    expect(expectError(() => decompress(fromHex(hex)), code).message).toContain(cause);
  });

  it('counts a file that expands a thousandfold before it keeps it', () => {
    const plain = new Uint8Array(34 * MIB).fill(9);
    const bomb = node.compress(plain, { level: 'fast' });
    expectError(() => decompress(bomb, { maxOutputSize: 33 * MIB }), 'LIMIT');
    expectBytes(decompress(bomb), plain);
  });

  it('writes a valid stream at every level', () => {
    const sizes = Array.from({ length: 12 }, (_, level) => {
      const encoded = compress(units, { level });
      expectBytes(node.decompress(encoded), units);
      return encoded.length;
    });
    expect(['fast', 'default', 'max'].map((level) => compress(units, { level }).length)).toEqual([
      sizes[1],
      sizes[5],
      sizes[11],
    ]);
    expect(sizes[11]).toBeLessThan(sizes[1] * 0.7);
    expectError(() => compress(units, { level: 12 }), 'INVALID_ARGUMENT');
  });

  it('encodes more than a window of data', () => {
    const plain = mixed(5 * MIB);
    expectBytes(node.decompress(compress(plain, { level: 2 })), plain);
  });

  it('is detected by a trial decode', () => {
    const { detect } = formats[0];
    const encoded = compress(mixed(300_000));
    expect(detect(encoded, encoded.length)).toBe('likely');
    expect(detect(encoded.subarray(0, 65536), encoded.length)).toBe('possible');
    for (const name of ['units.xml', 'tiles.bin', 'mesh.bin', 'noise.bin']) {
      expect(detect(plainFixture(name), plainFixture(name).length)).toBeUndefined();
    }
  });

  it.skipIf(!canRun('brotli', '--version'))('writes what brotli reads', () => {
    expectBytes(pipeThrough(compress(mixed(200_000)), 'brotli', '-d'), mixed(200_000));
  });
});

it('accepts the same damaged streams in Node and elsewhere', () => {
  const random = seededRandom(1);
  const encoded = node.compress(units.subarray(0, 1500), { level: 'max' });
  for (let i = 0; i < 400; i++) {
    const mutant = mutate(encoded, random);
    const [first, second] = [node, portable].map(({ decompress }) => {
      const outcome = outcomeOf(() => decompress(mutant, { maxOutputSize: MIB }));
      return outcome instanceof Error ? 'refused' : Buffer.from(outcome).toString('base64');
    });
    expect(second).toBe(first);
  }
});

it('says that it needs WebAssembly where there is none', async () => {
  vi.resetModules();
  const { compress, decompress } = await import('../src');
  vi.stubGlobal('WebAssembly', undefined);
  expect(expectError(() => compress(units), 'UNSUPPORTED').message).toContain('WebAssembly');
  expectError(() => decompress(fixture('units.q11.br')), 'UNSUPPORTED');
});

testStreams("Brotli's Node streams", {
  ...node.formats[0],
  createEncodeStream: nodeStreams.createCompressStream,
  createDecodeStream: nodeStreams.createDecompressStream,
  flushes: false,
});
