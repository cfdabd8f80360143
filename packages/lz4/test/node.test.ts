import { once } from 'node:events';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expectBytes, expectError, mixed, noise } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressMinimal,
  compressParallel,
  createCompressStream,
  createDecoder,
  createDecompressStream,
  createSkippableFrame,
} from '../src/node';
import { HALLO, join } from './helpers';

const data = join(mixed(700_000), noise(100_000), mixed(300_001, 2));
const chunksOf = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));

/** Reads a stream with a pause after each piece, so that its buffer fills. */
async function slowly(stream) {
  const pieces = [];
  for await (const piece of stream) {
    pieces.push(piece);
    await setImmediate();
  }
  return join(pieces);
}

describe.each([1, 2])('a compressing stream on %i threads', (threads) => {
  it('gives the bytes of the one-shot call', async () => {
    const options = { blockSize: 50_000, independentBlocks: false, blockChecksum: true, dictionary: mixed(999) };
    for (const size of [7001, 2e6]) {
      const stream = Readable.from(chunksOf(data, size)).pipe(createCompressStream({ ...options, threads }));
      expectBytes(await slowly(stream), compress(data, options));
    }
    expectBytes(
      await buffer(createCompressStream({ format: 'lz4-minimal', threads }).end(data)),
      compressMinimal(data),
    );
    expectBytes(await buffer(createCompressStream({ threads }).end()), compress(new Uint8Array(0)));
  });

  it('flushes in turn, and after the end', async () => {
    const stream = createCompressStream({ threads, blockSize: 200_000 });
    const decoder = createDecoder();
    const received = [];
    stream.on('data', (piece) => received.push(...decoder.push(piece)));
    for (const message of [HALLO, data, HALLO]) {
      stream.write(message);
      await new Promise((resolve) => stream.flush(resolve));
      await setImmediate();
      expectBytes(join(received.splice(0)), message);
    }
    await new Promise((resolve) => stream.end().flush(resolve));
  });

  it('holds a writer back until it is read', async () => {
    const stream = createCompressStream({ threads, blockSize: 20_000 });
    let isTaken = false;
    stream.end(noise(2e6), () => (isTaken = true));
    await setTimeout(50);
    expect([isTaken, stream.readableLength < 100_000]).toEqual([false, true]);
    stream.destroy();
    await once(stream, 'close');
  });

  it('reports a wrong content size', async () => {
    const stream = createCompressStream({ threads, contentSize: 5 }).end(data);
    await expect(buffer(stream)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

describe('a decompressing stream', () => {
  it('feeds a slow reader', async () => {
    for (const size of [999, 40_000, 2e6]) {
      const source = Readable.from(chunksOf(compress(data, { blockSize: 30_000 }), size));
      expectBytes(await slowly(source.pipe(createDecompressStream())), data);
    }
  });

  it('waits for the reader in the middle of a chunk', async () => {
    let isReached = false;
    const stream = createDecompressStream({ onSkippableFrame: () => (isReached = true) });
    stream.end(join(compress(new Uint8Array(4e6), { blockSize: 65536 }), createSkippableFrame(HALLO)));
    await setTimeout(20);
    expect([isReached, stream.readableLength]).toEqual([false, 65536]);
    expect((await buffer(stream)).length).toBe(4e6);
  });

  it('fails when the input ends early', async () => {
    const stream = createDecompressStream().end(compress(data).subarray(0, -4));
    await expect(buffer(stream)).rejects.toMatchObject({ code: 'TRUNCATED' });
  });
});

describe('compressParallel', () => {
  it.each([
    [{}],
    [{ level: 9, blockSize: 100_000, independentBlocks: false, blocksPerFrame: 4, contentSize: true }],
    [{ blockSize: 65536, dictionary: mixed(70_000), dictionaryId: 1, blockChecksum: true }],
  ])('gives the bytes of one thread, case %#', async (options) => {
    for (const input of [data, HALLO, new Uint8Array(0)]) {
      expectBytes(await compressParallel(input, { ...options, threads: 3 }), compress(input, options));
    }
  });

  it('reports progress', async () => {
    const seen = [];
    await compressParallel(data, { blockSize: 500_000, onProgress: (progress) => seen.push(progress) });
    expect(seen).toEqual([500_000, 1e6, data.length].map((bytes) => ({ bytes, totalBytes: data.length })));
  });

  it("rejects with an abort's reason, before the work or during it", async () => {
    await expect(compressParallel(data, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
    const controller = new AbortController();
    const work = compressParallel(data, { level: 12, signal: controller.signal });
    controller.abort('late');
    await expect(work).rejects.toBe('late');
  });

  it('refuses bad options', async () => {
    await expect(compressParallel(data, { threads: -1 })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    expectError(() => createCompressStream({ threads: 1.5 }), 'INVALID_ARGUMENT');
  });
});

it("refuses zlib's kind of flush", () => {
  expectError(() => createCompressStream().flush(2, () => {}), 'INVALID_ARGUMENT');
});
