// Batches that several threads share. A worker takes a while to start, so the main thread is held up until it has a job.
import { once } from 'node:events';
import fs from 'node:fs';
import { createArchive, encode } from '@x/codecs';
import { expectBytes, mixed, noise } from '@x/testkit';
import { expect, test, vi } from 'vitest';
import { at, get, getText, put, start, succeed, tree, xcodec } from './run';

/** Lists in `opened` the inputs that workers open. With -T2, the main thread waits for the first of them. */
const SPY = `
const fs = require('fs');
const { openSync } = fs;
let waits = process.argv.some((arg) => arg === '-T2');
fs.openSync = (path, ...rest) => {
  if (/^in.\\w/.test(path) && rest[0] === 'r') {
    if (!require('worker_threads').isMainThread) fs.appendFileSync('opened', path + '\\n');
    else while (waits && !fs.existsSync('opened')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
  return openSync(path, ...rest);
};`;
const SPYING = ['-r', './spy.cjs'];

const contentOf = (i) => mixed(100 + 7919 * (i % 13)).map((byte) => byte + i);
const range = (count) => [...Array(count).keys()];
const filesOf = (count, make) => ({ ...Object.fromEntries(range(count).map(make)), 'spy.cjs': SPY });
const usedWorker = () => fs.existsSync(at('opened'));

test.each([1, 2])('files of all sizes come out right from buffers that are reused, with %i threads', (threads) => {
  const formats = ['lz4', 'yaz0', 'gzip', 'zstd', 'prs'] as const;
  const extensions = ['lz4', 'szs', 'gz', 'zst', 'prs'];
  put(filesOf(40, (i) => [`in/${i}.${extensions[i % 5]}`, encode(formats[i % 5], contentOf(i))]));
  succeed(`decompress -r in -o out -T${threads}`, undefined, SPYING);
  expect(usedWorker()).toBe(threads > 1);
  for (const i of range(40)) expectBytes(get(`out/${i}`), contentOf(i));
});

test("a worker's warnings and errors are printed, and count", () => {
  const szs = encode('yaz0', contentOf(5));
  // The main thread takes the first, and the worker the second.
  put({ 'in/a.szs': szs, 'in/b.szs': szs.subarray(0, 99), 'spy.cjs': SPY });
  const failed = xcodec('decompress in/a.szs in/b.szs missing -T2', undefined, SPYING);
  expect(failed.stderr).toMatch(/xcodec: in.b\.szs: yaz0: /);
  expect(failed.stderr).toMatch(/xcodec: missing: no such file.*1 file decompressed.*2 failed\n$/s);
  expect(failed.status).toBe(1);
  fs.rmSync(at('opened'));
  put({ 'in/b.szs': Buffer.concat([szs, noise(99)]) });
  const warned = succeed('decompress in/a.szs in/b.szs -T2 --force -q', undefined, SPYING);
  expect(warned.stderr).toMatch(/^xcodec: warning: in.b\.szs: the yaz0 data ends at .*\n$/);
});

test('of two inputs with one output the first wins, though a worker is free for the second', () => {
  put({ 'in/a.szs': encode('yaz0', noise(9)), 'in/a.lz4': encode('lz4', noise(99)), 'spy.cjs': SPY });
  put({ 'in/z.szs': encode('yaz0', noise(5)) });
  const { stderr } = xcodec('decompress in/a.szs in/a.lz4 in/z.szs -T2 --force', undefined, SPYING);
  expect(stderr).toMatch(/a\.lz4: its output in.a is also the output of in.a\.szs/);
  expectBytes(get('in/a'), noise(9));
  expect(getText('opened')).toMatch(/^in.z\.szs\n$/);
});

test('compress and extract give the same files on two threads as on one', async () => {
  const archives = await Promise.all(
    range(6).map((i) => {
      const builder = createArchive('u8', { wrap: { format: 'yaz0' } });
      for (const j of range(3)) builder.set(`d/${j}`, contentOf(i + j));
      return builder.bytes();
    }),
  );
  put(filesOf(6, (i) => [`in/${i}.szs`, archives[i]]));
  for (const command of ['extract', 'compress -f lz4']) {
    for (const name of ['opened', 'o1', 'o2']) fs.rmSync(at(name), { recursive: true, force: true });
    const [one, two] = [1, 2].map((n) => succeed(`${command} -r in -o o${n} -T${n}`, undefined, SPYING).stderr);
    expect([two, tree('o2'), usedWorker()]).toEqual([one, tree('o1'), true]);
    for (const name of tree('o1')) expectBytes(get(`o2/${name}`), get(`o1/${name}`));
    if (command === 'extract') for (const i of range(6)) expectBytes(get(`o2/${i}/d/2`), contentOf(i + 2));
  }
});

test('a large LZ4 file is decoded through reused buffers, to a file and to a pipe', () => {
  const data = Buffer.concat([noise(9 << 20), mixed(3 << 20)]);
  put({ 'a.lz4': encode('lz4', data), b: data });
  for (const threads of [1, 2]) {
    succeed(`decompress a.lz4 -T${threads} -o a${threads}`);
    expectBytes(get(`a${threads}`), data);
    expectBytes(succeed(`decompress a.lz4 -c -T${threads}`).bytes, data);
    succeed(`compress -f lz4 b -T${threads} -o b${threads}`);
    expectBytes(get(`b${threads}`), get('a.lz4'));
    expectBytes(succeed(`compress -f lz4 -T${threads}`, data).bytes, get('a.lz4'));
  }
});

test.skipIf(process.platform === 'win32')("Ctrl-C removes a worker's unfinished file", async () => {
  // No write in the background ever ends, so each thread stays inside its first file.
  put({ 'stall.cjs': "require('fs').write = () => {}; setInterval(() => {}, 1000);" });
  put(filesOf(2, (i) => [`in/${i}.lz4`, encode('lz4', new Uint8Array(2 << 20))]));
  const child = start('decompress -r in -o out -T2', ['-r', './stall.cjs']);
  await vi.waitUntil(() => fs.existsSync(at('out')) && tree('out').length === 2, 60_000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(tree('out')).toEqual([]);
});
