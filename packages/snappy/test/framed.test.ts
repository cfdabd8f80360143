import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  mixed,
  noise,
  plainFixture,
  seededRandom,
  testCodec,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as web from '../src';
import * as node from '../src/node';

const { compressFramed, decompressFramed } = web;
const IDENTIFIER = 'ff 06 00 00 73 4e 61 50 70 59';

testCodec('snappy-framed', { encode: compressFramed, decode: decompressFramed, whenCut: 'prefix' });

it('has the whole API in /node', () => {
  expect(Object.keys(node).sort()).toEqual(Object.keys(web).sort());
});

describe('chunks', () => {
  it("reads snappy-java's output, skippable chunks and joined files", () => {
    const plain = plainFixture('units.xml');
    const joined = Buffer.concat([fixture('units.sz'), fixture('skippable.sz')]);
    expectBytes(decompressFramed(joined), Buffer.concat([plain, plain]));
  });

  it('stores what does not shrink, under the masked CRC-32C', () => {
    const expected = fromHex(`${IDENTIFIER} 01 0d 00 00 e5 b0 8a c7 31 32 33 34 35 36 37 38 39`);
    expectBytes(compressFramed(fromText('123456789')), expected);
    expectBytes(compressFramed(new Uint8Array(0)), fromHex(IDENTIFIER));
  });

  it.each([
    ['no bytes', '', 'TRUNCATED'],
    ['a missing identifier', '01 05 00 00 00 00 00 00 78', 'BAD_MAGIC'],
    ['a wrong second identifier', `${IDENTIFIER} ff 06 00 00 73 4e 61 50 70 58`, 'BAD_MAGIC'],
    ['a reserved chunk', `${IDENTIFIER} 02 00 00 00`, 'UNSUPPORTED'],
    ['a chunk without a checksum', `${IDENTIFIER} 01 03 00 00 00 00 00`, 'CORRUPT'],
    ['a wrong checksum', `${IDENTIFIER} 01 05 00 00 00 00 00 00 78`, 'CHECKSUM'],
    ['a chunk whose elements end early', `${IDENTIFIER} 00 07 00 00 00 00 00 00 02 00 78`, 'CORRUPT'],
    ['a cut skippable chunk', `${IDENTIFIER} 80 05 00 00 00`, 'TRUNCATED'],
    ['a stored chunk over 64 KiB', `${IDENTIFIER} 01 05 00 01 ${'00'.repeat(65541)}`, 'CORRUPT'],
  ])('refuses %s', (_, hex, code) => {
    expect(expectError(() => decompressFramed(fromHex(hex)), code).format).toBe('snappy-framed');
  });
});

function split(data, most) {
  const random = seededRandom(most);
  const chunks = [];
  for (let at = 0; at < data.length; at += chunks.at(-1).length) chunks.push(data.subarray(at, at + 1 + random(most)));
  return chunks;
}

describe.each([
  ['web', web, (chunks, stream) => buffer(Readable.toWeb(Readable.from(chunks)).pipeThrough(stream))],
  ['Node', node, (chunks, stream) => buffer(Readable.from(chunks).pipe(stream))],
])('%s streams', (_, { createCompressStream, createDecompressStream }, pipe) => {
  const plain = Buffer.concat([mixed(150_000), noise(70_000)]);
  const encoded = compressFramed(plain);

  it('give the bytes of the one-shot calls, however the input is split, and side by side', async () => {
    const work = [3000, 200_000].map(async (most) => {
      expectBytes(await pipe(split(plain, most), createCompressStream()), encoded);
      expectBytes(await pipe(split(encoded, most), createDecompressStream()), plain);
    });
    await Promise.all(work);
    expectBytes(await pipe(split(fixture('skippable.sz'), 3), createDecompressStream()), plainFixture('units.xml'));
  });

  it('fail on a cut, and past a limit', async () => {
    await expect(pipe([encoded.subarray(0, 500)], createDecompressStream())).rejects.toMatchObject({
      code: 'TRUNCATED',
    });
    await expect(pipe([], createDecompressStream())).rejects.toMatchObject({ code: 'TRUNCATED' });
    await expect(pipe([encoded], createDecompressStream({ maxOutputSize: 70_000 }))).rejects.toMatchObject({
      code: 'LIMIT',
    });
  });

  it('refuse a bad option at once', () => {
    expectError(() => createCompressStream({ level: 9 }), 'INVALID_ARGUMENT');
    expectError(() => createDecompressStream({ size: 9 }), 'INVALID_ARGUMENT');
  });
});

it('flushes what was written so far as a whole chunk', async () => {
  const stream = node.createCompressStream();
  stream.write('first');
  await new Promise((resolve) => stream.flush(resolve));
  expectBytes(decompressFramed(stream.read()), fromText('first'));
});
