import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { allocate, ByteReader, ByteWriter, Pieces, toBytes } from '../src/index';

describe('toBytes', () => {
  it('views any binary data without copying, also from another realm', () => {
    expect([...toBytes('x', new Uint16Array([1, 0x0302]).subarray(1))]).toEqual([2, 3]);
    expect(toBytes('x', runInNewContext('new ArrayBuffer(3)')).length).toBe(3);
    expect(toBytes('x', new SharedArrayBuffer(2)).length).toBe(2);
    expect(Buffer.isBuffer(toBytes('x', Buffer.from('a')))).toBe(false);
  });

  it('refuses a buffer that was transferred away, but not an empty one', () => {
    const buffer = new ArrayBuffer(8);
    const views = [buffer, new Uint8Array(buffer), new DataView(buffer), Buffer.from(buffer)];
    structuredClone(buffer, { transfer: [buffer] });
    for (const view of views) expect(() => toBytes('x', view)).toThrow(/must be a readable/);
    expect([new ArrayBuffer(0), new Uint8Array(0)].map((data) => toBytes('x', data).length)).toEqual([0, 0]);
  });

  it.each(['text', [1, 2], null, undefined, {}])('refuses %j', (value) => {
    expect(() => toBytes('x', value)).toThrow(/data must be a readable Uint8Array/);
  });
});

it('reports memory that cannot be had as LIMIT', () => {
  expect(() => allocate('x', 2 ** 50)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
});

it('joins copies of pieces, small and large, and pads with zeros', () => {
  const pieces = new Pieces();
  const scratch = new Uint8Array(1 << 20);
  for (let i = 1; i <= 6; i++) pieces.add(scratch.fill(i));
  const joined = pieces.join('x', (6 << 20) + 2);
  expect([0, 1, 2, 3, 4, 5, 6].map((i) => joined[(i << 20) + 1])).toEqual([1, 2, 3, 4, 5, 6, 0]);
  expect(joined.buffer.resizable).toBe(false);
});

describe.each([
  ['little', [1, 3, 2, 7, 6, 5, 0xf4, 10, 9, 8]],
  ['big', [1, 2, 3, 0xf4, 5, 6, 7, 8, 9, 10]],
])('in %s-endian order', (order, bytes) => {
  it('writes integers', () => {
    expect([...new ByteWriter(order).u8(1).u16(0x203).u32(0xf4050607).uint(3, 0x8090a).finish()]).toEqual(bytes);
  });

  it('reads integers, and says what is missing at the end', () => {
    const reader = new ByteReader('x', Uint8Array.from(bytes), 0, order);
    expect([reader.u8(), reader.u16(), reader.u32(), reader.uint(3)]).toEqual([1, 0x203, 0xf4050607, 0x8090a]);
    expect(() => reader.u8('a flag')).toThrow('expected a flag, found the end of the input (at byte 10)');
  });
});

it('patches a copy, aligns, and leaves zeros in what a writer passes over', () => {
  const original = Uint8Array.of(1, 2, 3);
  const writer = new ByteWriter('big', original).seek(1).u8(9).seek(5).text('A').align(8, 0xff).seek(0).u8(7);
  expect([...writer.finish()]).toEqual([7, 9, 3, 0, 0, 65, 0xff, 0xff]);
  expect([...original]).toEqual([1, 2, 3]);
});
