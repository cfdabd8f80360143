import { setTimeout } from 'node:timers/promises';
import { spoilMemory } from '@x/kernel/host';
import { expectBytes, expectError, fixture, fromText, mixed, outcomeOf, plainFixture, seededRandom } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import {
  compress,
  compressLz4netStream,
  compressMinimal,
  createCompressStream,
  createDecoder,
  createDecompressStream,
  createEncoder,
  createSkippableFrame,
  decompress,
  formats,
  readHeader,
} from '../src';
import { HALLO, join, pushThrough } from './helpers';

const units = plainFixture('units.xml');
const dictionary = fixture('dict.bin');

describe.each([
  ['lz4', {}],
  ['lz4', { blockSize: 3000, independentBlocks: false, blockChecksum: true, blocksPerFrame: 40, dictionary }],
  ['lz4', { blockSize: 5000, level: 5, dictionary }],
  ['lz4-legacy', {}],
  ['lz4net-stream', { blockSize: 3000 }],
  ['lz4-minimal', { blockSize: 3000 }],
])('the core of %s, case %#', (format, options) => {
  const { encode, decode } = formats.find(({ id }) => id === format);
  const decoding = { format, dictionary: options.dictionary };

  it('gives the same bytes for any chunking', () => {
    const random = seededRandom(1);
    for (const [data, most] of [
      [new Uint8Array(0), 1],
      [units, 1],
      [units, 20],
      [mixed(300_000), 9000],
      [mixed(300_000), 400_000],
    ]) {
      const nextSize = () => random(most + 1);
      const file = encode(data, options);
      expectBytes(pushThrough(createEncoder({ format, ...options }), data, nextSize), file);
      expectBytes(pushThrough(createDecoder(decoding), file, nextSize), data);
    }
  });

  it('makes all decodable at each flush, whatever runs in between', () => {
    const random = seededRandom(2);
    const pairs = [mixed(200_000), mixed(200_000, 2)].map((data) => [
      data,
      createEncoder({ format, ...options }),
      createDecoder(decoding),
    ]);
    for (let at = 0, size = 0; at < 200_000; at += size) {
      size = random(9000);
      for (const [data, encoder, decoder] of pairs) {
        const message = data.subarray(at, at + size);
        const sent = join([...encoder.push(message)], encoder.flush());
        const received = [];
        for (const piece of decoder.push(sent)) {
          received.push(piece);
          decompress(compress(units));
        }
        expectBytes(join(received), message);
      }
      if (!random(10)) spoilMemory(0xa5);
    }
    for (const [, encoder, decoder] of pairs) expect(pushThrough(decoder, join(encoder.end()), () => 3).length).toBe(0);
  });

  it('fails on a cut wherever the one-shot call does', () => {
    const file = encode(units.subarray(0, 400), { ...options, ...(options.blockSize && { blockSize: 150 }) });
    for (let length = 0; length < file.length; length++) {
      const cut = file.subarray(0, length);
      const whole = outcomeOf(() => decode(cut, { dictionary: options.dictionary }));
      const streamed = outcomeOf(() => pushThrough(createDecoder(decoding), cut, () => 7));
      if (whole instanceof Uint8Array) expectBytes(streamed, whole);
      else expect([streamed.code, streamed.offset]).toEqual(['TRUNCATED', whole.offset]);
    }
  });
});

describe('the core', () => {
  it('keeps what a caller did not take for the next call', () => {
    const encoder = createEncoder({ blockSize: 1000 });
    encoder.push(units);
    encoder.push(HALLO);
    expectBytes(decompress(join(encoder.end())), join(units, HALLO));
    expectError(() => encoder.push(HALLO), 'INVALID_ARGUMENT');
  });

  it('stays failed', () => {
    const decoder = createDecoder();
    expectError(() => [...decoder.push(units)], 'BAD_MAGIC');
    expectError(() => decoder.push(compress(HALLO)), 'BAD_MAGIC');
    expectError(() => decoder.end(), 'BAD_MAGIC');
  });

  it('states a content size that it is given, and holds to it', () => {
    const write = (contentSize) => pushThrough(createEncoder({ contentSize }), HALLO, () => 9);
    expect(readHeader(write(59)).size).toBe(59);
    expectError(() => [...createEncoder({ contentSize: 5, blockSize: 9 }).push(HALLO)], 'INVALID_ARGUMENT');
    for (const contentSize of [58, 60, true, -1]) expectError(() => write(contentSize), 'INVALID_ARGUMENT');
  });

  it('hands over skippable frames', () => {
    const seen = [];
    const onSkippableFrame = (data, id) => seen.push([decompress(data), id]);
    const file = join(compress(units), createSkippableFrame(compress(fromText('note')), { id: 3 }), compress(HALLO));
    expectBytes(
      pushThrough(createDecoder({ onSkippableFrame }), file, () => 5),
      join(units, HALLO),
    );
    expectBytes(
      pushThrough(createDecoder(), file, () => 5),
      join(units, HALLO),
    );
    expect(seen).toEqual([[fromText('note'), 3]]);
  });

  it('holds to its limits', () => {
    const run = (options, file) => () => pushThrough(createDecoder(options), file, () => 999);
    expectError(run({ maxOutputSize: 12_255 }, compress(units)), 'LIMIT');
    expectError(run({ maxBlockSize: 12_255, onSkippableFrame() {} }, createSkippableFrame(units)), 'LIMIT');
    expectError(run({ format: 'lz4-minimal', maxBlockSize: 12_255 }, compressMinimal(units)), 'LIMIT');
    expectError(run({ format: 'lz4net-stream', maxBlockSize: 12_255 }, compressLz4netStream(units)), 'LIMIT');
  });

  it('refuses bad options', () => {
    for (const options of [null, { format: 'mozlz4' }, { format: 'lz4-minimal', dictionary }, { nope: 1 }]) {
      expectError(() => createEncoder(options), 'INVALID_ARGUMENT');
      expectError(() => createDecoder(options), 'INVALID_ARGUMENT');
    }
  });
});

describe('web streams', () => {
  const collect = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
  const from = (data) => new Blob([data]).stream();

  it('round-trip', async () => {
    const data = mixed(500_000);
    const encoder = createCompressStream({ blockSize: 70_000 });
    expect(encoder).toBeInstanceOf(TransformStream);
    expectBytes(await collect(from(data).pipeThrough(encoder).pipeThrough(createDecompressStream())), data);
    await encoder.flush();
  });

  it('fail when the input ends early', async () => {
    const cut = from(compress(units).subarray(0, -1));
    await expect(collect(cut.pipeThrough(createDecompressStream()))).rejects.toMatchObject({ code: 'TRUNCATED' });
  });

  it('flush after the writes that are still queued', async () => {
    const encoder = createCompressStream();
    const reader = encoder.readable.pipeThrough(createDecompressStream()).getReader();
    const writer = encoder.writable.getWriter();
    const pending = [writer.write(HALLO), writer.write(units), encoder.flush(), writer.write(HALLO)];
    expectBytes((await reader.read()).value, join(HALLO, units));
    await Promise.all(pending);
  });

  it('flush after a write that came too late', async () => {
    const encoder = createCompressStream();
    const writer = encoder.writable.getWriter();
    const outcomes = Promise.allSettled([writer.write(HALLO), writer.close(), writer.write(HALLO), encoder.flush()]);
    expectBytes(decompress(await collect(encoder.readable)), HALLO);
    expect((await outcomes).map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected', 'fulfilled']);
  });

  it('wait for the reader in the middle of a chunk', async () => {
    let isReached = false;
    const stream = createDecompressStream({ onSkippableFrame: () => (isReached = true) });
    const writer = stream.writable.getWriter();
    const done = Promise.all([
      writer.write(join(compress(new Uint8Array(4e6), { blockSize: 65536 }), createSkippableFrame(HALLO))),
      writer.close(),
    ]);
    await setTimeout(30);
    expect(isReached).toBe(false);
    expect((await collect(stream.readable)).length).toBe(4e6);
    expect(isReached).toBe(true);
    await done;
  });

  it('pass on a cancel and an abort', async () => {
    const cancelled = createCompressStream({ blockSize: 100 });
    const writer = cancelled.writable.getWriter();
    const outcomes = Promise.allSettled([writer.write(units), writer.write(units), cancelled.flush(), writer.closed]);
    await cancelled.readable.cancel('enough');
    expect((await outcomes).map(({ reason }) => reason)).toEqual(Array(4).fill('enough'));

    const aborted = createDecompressStream();
    await aborted.writable.abort('gone');
    await expect(aborted.readable.getReader().read()).rejects.toBe('gone');
  });
});
