// `compressFrom` and `decompressFrom`, and what all threaded calls do when a worker or WebAssembly is missing.
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { expectBytes, mixed, noise } from '@x/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  compress,
  compressBlock,
  compressFrom,
  compressMinimal,
  compressParallel,
  createCompressStream,
  createDecoder,
  createSkippableFrame,
  decompressFrom,
} from '../src/node';
import { HALLO, join } from './helpers';

const trouble = vi.hoisted(() => ({ kind: undefined, workers: 0, running: 0, rooms: [] }));

vi.mock('node:worker_threads', async (original) => {
  const real = await original();
  // It takes the first job, and ends without finishing it.
  const DYING = `const { threadId, workerData } = require('node:worker_threads');
    for (const record of workerData.records) Atomics.compareExchange(record, 0, -1, threadId);
    throw new Error('out of memory');`;
  class Worker extends real.Worker {
    constructor(source, options) {
      if (trouble.kind === 'no workers') throw new Error('forbidden');
      super(trouble.kind === 'dying workers' ? DYING : source, options);
      trouble.workers++;
      trouble.running++;
      this.on('exit', () => trouble.running--);
    }
  }
  return { ...real, Worker };
});

vi.mock('@x/kernel/shared', async (original) => {
  const real = await original();
  function takeMemory(size) {
    const room = trouble.kind === 'no memory' ? undefined : real.takeMemory(size);
    trouble.rooms.push(room);
    if (trouble.kind !== 'a trap') return room;
    return { ...room, memory: new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }) };
  }
  // The room that traps must not be used again.
  return { ...real, takeMemory, releaseMemory: (room) => trouble.kind === 'a trap' || real.releaseMemory(room) };
});

afterEach(() => Object.assign(trouble, { kind: undefined, workers: 0, rooms: [] }));

const BLOCK = 0x40000;
/** Nine blocks and a bit, of which the fourth is stored. */
const data = join(mixed(3 * BLOCK), noise(BLOCK), mixed(5 * BLOCK + 999, 2));
const frame = compress(data, { blockSize: BLOCK });

const readerOf =
  (bytes, most = Infinity) =>
  (room, position) => {
    const part = bytes.subarray(position, position + Math.min(most, room.length));
    room.set(part);
    return part.length;
  };

async function gathered(pieces) {
  const copies = [];
  for await (const piece of pieces) {
    // Other threads go on meanwhile, and must leave the piece alone.
    await setImmediate();
    copies.push(piece.slice());
  }
  return join(copies);
}

/** How far a decoder gets past a limit depends on the chunks that it is given. */
const faultOf = ({ code, message, offset }) => ({ code, offset, message: message.replace(/\d+ or more/, '') });

async function streamed(file, options) {
  const decoder = createDecoder(options);
  return join([...decoder.push(file), ...decoder.end()]);
}

/** Checks that `decompressFrom` gives what the ordinary stream does, and returns that stream's error code. */
async function expectAsStream(file, options, threads = 2) {
  const expected = await streamed(file, options).catch(faultOf);
  const actual = await gathered(decompressFrom(readerOf(file), { ...options, threads })).catch(faultOf);
  if (expected.code) expect(actual).toEqual(expected);
  else expectBytes(actual, expected);
  return expected.code;
}

describe.each([1, 2, 5])('on %i threads', (threads) => {
  it.each([
    [{ blockSize: BLOCK }],
    [{ blockSize: 50_000, independentBlocks: false, blockChecksum: true, blocksPerFrame: 3 }],
    [{ blockSize: data.length / 3, level: 4, dictionary: mixed(999) }],
    [{}],
  ])('compressFrom gives the bytes of compress, case %#', async (options) => {
    for (const input of [data, data.subarray(0, 2 * BLOCK), HALLO, new Uint8Array(0)]) {
      const pieces = compressFrom(readerOf(input, 70_001), { ...options, threads });
      expectBytes(await gathered(pieces), compress(input, options));
    }
  });

  it('decompressFrom hands out whole blocks, and starts one worker less than it has threads', async () => {
    const sizes = [];
    for await (const piece of decompressFrom(readerOf(frame, 70_001), { threads })) sizes.push(piece.length);
    expect(sizes).toEqual([...Array(9).fill(BLOCK), 999]);
    expect(trouble.workers).toBe(threads - 1);
    expectBytes(await gathered(decompressFrom(readerOf(frame), { threads })), data);
  });
});

it('compressFrom writes the other containers, and decompressFrom reads them', async () => {
  const options = { format: 'lz4-minimal' };
  const file = await gathered(compressFrom(readerOf(data), options));
  expectBytes(file, compressMinimal(data));
  expectBytes(await gathered(decompressFrom(readerOf(file), options)), data);
});

describe('decompressFrom', () => {
  it.each([
    [{ contentChecksum: false, contentSize: true }],
    [{ blocksPerFrame: 4, contentSize: true }],
    [{ independentBlocks: false }],
    [{ blockChecksum: true }],
    [{ dictionary: mixed(999) }],
    [{ dictionaryId: 7 }],
    [{ blockSize: 0x10000 }],
    [{ blockSize: 0x400000 }],
  ])('reads a frame written with options %#, alone and among others', async (options) => {
    const file = compress(data, { blockSize: BLOCK, ...options });
    const { dictionary } = options;
    const skippable = createSkippableFrame(HALLO);
    for (const joined of [file, join(file, skippable, frame), join(skippable, file)]) {
      expect(await expectAsStream(joined, { dictionary })).toBeUndefined();
    }
  });

  it('reports a cut or a changed byte as the ordinary stream does', async () => {
    const places = [0, 3, 4, 5, 6, 7, 9, 10, 11, 12, ...[1, 4, 5, 8, 9, 99].map((back) => frame.length - back)];
    for (let i = 1; i < 24; i++) places.push(Math.floor((i * frame.length) / 24));
    const codes = new Set();
    for (const at of places) {
      const changed = frame.slice();
      changed[at] ^= 0xf1;
      codes.add(await expectAsStream(changed)).add(await expectAsStream(frame.subarray(0, at), {}, 1));
    }
    expect([...codes].sort()).toEqual(['BAD_MAGIC', 'CHECKSUM', 'CORRUPT', 'TRUNCATED', 'UNSUPPORTED']);
  });

  it('refuses a block that expands past the size of a block, even past all of its memory', async () => {
    // 32 literals, then matches of 18 bytes, which the kernel does not check against the end of its output.
    const matches = (count) => Buffer.alloc(3 * count - 1, '20000e', 'hex');
    const bomb = (count) => join(Buffer.of(0xfe, 32 - 15), noise(32), matches(count), Buffer.of(0));
    for (const [blockSize, block] of [
      [BLOCK, compressBlock(new Uint8Array(BLOCK + 1))],
      [BLOCK, bomb(20_000)],
      [0x400000, bomb(1_000_000)],
    ]) {
      const length = Buffer.alloc(4);
      length.writeUInt32LE(block.length);
      const header = compress(HALLO, { blockSize, contentChecksum: false }).subarray(0, 7);
      expect(await expectAsStream(join(header, length, block, new Uint8Array(4)))).toBe('CORRUPT');
    }
  });

  it('keeps to maxOutputSize, and checks a stated size and a dictionary id', async () => {
    for (const file of [frame, compress(data), compress(noise(2e6))]) {
      let size = 0;
      const work = async () => {
        for await (const piece of decompressFrom(readerOf(file), { maxOutputSize: 1e6 })) size += piece.length;
      };
      await expect(work()).rejects.toMatchObject({ code: 'LIMIT' });
      expect(size).toBeLessThanOrEqual(1e6);
    }
    expect(await expectAsStream(frame, { maxOutputSize: data.length })).toBeUndefined();
    const sized = compress(data, { blockSize: BLOCK, contentSize: true });
    expect(await expectAsStream(sized, { maxOutputSize: data.length - 1 })).toBe('LIMIT');
    expect(await expectAsStream(join(sized.subarray(0, 15), frame.subarray(7), frame))).toBeUndefined();
    const named = compress(data, { blockSize: BLOCK, dictionaryId: 1 });
    expect(await expectAsStream(named, { dictionaryId: 2 })).toBe('DICTIONARY_REQUIRED');
  });
});

describe.each([
  [compressFrom, data],
  [decompressFrom, frame],
])('call %#', (call, input) => {
  it('refuses a bad argument, and passes on the error of its reader', async () => {
    for (const args of [[input], [() => -1], [() => undefined], [() => 1e9], [readerOf(input), { threads: -1 }]]) {
      await expect(gathered(call(...args))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    }
    const failing = (room, position) => (position > BLOCK ? Promise.reject('gone') : readerOf(input)(room, position));
    await expect(gathered(call(failing))).rejects.toBe('gone');
  });
});

it('runs several calls at once, after one was left early', async () => {
  for await (const _ of decompressFrom(readerOf(frame), { threads: 3 })) break;
  const inputs = [data, data.slice().reverse(), noise(3 * BLOCK)];
  const files = inputs.map((input) => compress(input, { blockSize: BLOCK }));
  const outputs = await Promise.all(files.map((file) => gathered(decompressFrom(readerOf(file), { threads: 2 }))));
  for (const [i, output] of outputs.entries()) expectBytes(output, inputs[i]);
});

it.each(['no workers', 'dying workers', 'no memory'])('gives the same bytes with %s', async (kind) => {
  trouble.kind = kind;
  const options = { blockSize: BLOCK, threads: 2 };
  expectBytes(await compressParallel(data, options), frame);
  expectBytes(await gathered(compressFrom(readerOf(data), options)), frame);
  expectBytes(await gathered(decompressFrom(readerOf(frame), { threads: 2 })), data);
  expect(trouble.workers > 0).toBe(kind === 'dying workers');
});

it('works on this thread when a room for the largest block would pass 2 GiB', async () => {
  const options = { format: 'lz4-minimal', blockSize: 0x7e000000 };
  const expected = await buffer(createCompressStream(options).end(data));
  expectBytes(await buffer(createCompressStream({ ...options, threads: 2 }).end(data)), expected);
  expect(trouble.rooms).toEqual([undefined]);
});

it('fails if the encoder traps, and goes on without the crew if the decoder does', async () => {
  trouble.kind = 'a trap';
  await expect(gathered(compressFrom(readerOf(data)))).rejects.toMatchObject({ code: 'LIMIT' });
  await expect(compressParallel(data)).rejects.toMatchObject({ code: 'LIMIT' });
  expectBytes(await gathered(decompressFrom(readerOf(frame))), data);
});

it('reuses its rooms for other block sizes, and after an abort in the middle of a block', async () => {
  for (let i = 0; i < 12; i++) {
    await vi.waitUntil(() => trouble.running === 0, 60_000);
    const controller = new AbortController();
    const options = { level: 12, blockSize: 600_000 + 20_000 * i, threads: 2, signal: controller.signal };
    const work = compressParallel(data, { ...options, onProgress: () => controller.abort('stop') });
    await expect(work).rejects.toBe('stop');
  }
  expect(new Set(trouble.rooms).size).toBeLessThanOrEqual(4);
});

it('lets the event loop turn inside a block', async () => {
  const pieces = compressFrom(readerOf(data), { level: 9, threads: 1 });
  expect(await Promise.race([pieces.next(), setImmediate('a turn')])).toBe('a turn');
  await pieces.return();
});
