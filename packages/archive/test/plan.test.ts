import { expectBytes, expectRejection, fromText, noise } from '@x/testkit';
import { expect, test } from 'vitest';
import { openWith } from '../src/open';
import { bytesAt, fillAt, readerOf } from '../src/plan';
import { toReader } from '../src/source';
import { trackerOf, transfer, transferToBytes } from '../src/transfer';

const write = (plan) => transferToBytes('toy', plan, { maxOutputSize: Infinity });

test.each([100, 262_134, 1_048_570])(
  '100 bytes after a piece of %i are filled, whatever the buffer held',
  async (size) => {
    const first = noise(size);
    const plan = { size: size + 109, fill: 0xff, pieces: [bytesAt(size + 100, fromText('next')), bytesAt(0, first)] };
    const chunks = [];
    const dirty = (left) => new Uint8Array(Math.min(left, 2 ** 20)).fill(0x55);
    for await (const chunk of transfer(plan, trackerOf(plan, {}), dirty)) chunks.push(chunk);
    const expected = Buffer.concat([first, Buffer.alloc(100, 0xff), fromText('next'), Buffer.alloc(5, 0xff)]);
    expectBytes(Buffer.concat(chunks), expected);
  },
);

test('gaps come from the background as far as it reaches, and any range of a plan can be read', async () => {
  const pieces = [fillAt(5, 2, 0x2d), bytesAt(3, fromText('X')), bytesAt(99, fromText(''))];
  const plan = {
    size: 11,
    head: fromText('H'),
    pieces,
    background: toReader('toy', fromText('abcdefghi')),
    fill: 0x2e,
  };
  const expected = fromText('HbcXe--hi..');
  expectBytes(await write(plan), expected);
  const reader = readerOf(plan);
  for (const start of [8, 0, 4, 2]) {
    const range = new Uint8Array(3);
    await reader.readInto(range, start);
    expectBytes(range, expected.subarray(start, start + 3));
  }
});

test('pieces that overlap, or pass the end, are never written', async () => {
  await expect(write({ size: 4, pieces: [fillAt(0, 3, 1), fillAt(2, 2, 2)] })).rejects.toThrow('two pieces');
  await expect(write({ size: 4, pieces: [fillAt(2, 3, 1)] })).rejects.toThrow('past the end');
});

test("maxTableSize limits the tables' size, wherever they lie", async () => {
  const readTables = async (tables) => {
    for (const offset of [0, 900]) await tables.read(offset, 50, 'a table');
    return { options: {} };
  };
  const open = (maxTableSize) => openWith({ id: 'toy', normalize: String, readTables }, noise(1000), { maxTableSize });
  await open(100);
  expect((await expectRejection(open(99), 'LIMIT')).option).toBe('maxTableSize');
});
