import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { allocate, CodecError, givenOptions, LEVEL, MAX_OUTPUT_SIZE, Pieces, readOptions, toBytes } from '../src/index';

describe('CodecError', () => {
  it("is an instance of another package's copy of the class", async () => {
    vi.resetModules();
    const { CodecError: Other } = await import('../src/error');
    expect(Other).not.toBe(CodecError);
    expect(new Other('CORRUPT', 'lz4', 'bad') instanceof CodecError).toBe(true);
    for (const value of [new Error('bad'), null, undefined, 3]) expect(value instanceof CodecError).toBe(false);
  });

  it('carries its code, format and offset', () => {
    const error = new CodecError('CORRUPT', 'lz4', 'bad', 0);
    expect(error).toMatchObject({ name: 'CodecError', code: 'CORRUPT', format: 'lz4', offset: 0 });
    expect(error.message).toBe('lz4: bad (at byte 0)');
  });
});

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

describe('readOptions', () => {
  const specs = { level: LEVEL, maxOutputSize: MAX_OUTPUT_SIZE };

  it('sees inherited options, also where they are taken apart first', () => {
    const given = Object.create({ level: 'max' });
    expect(readOptions('x', { ...givenOptions('x', given) }, specs)).toEqual(readOptions('x', given, specs));
    expect(readOptions('x', given, specs).level).toBe('max');
  });

  it("fills in defaults and leaves the caller's object alone", () => {
    const given = Object.freeze({ level: 'max', maxOutputSize: undefined });
    expect(readOptions('x', given, specs)).toEqual({ level: 'max', maxOutputSize: 2 ** 30 });
  });

  it.each([
    [{ levle: 'max' }, 'unknown option "levle"; known options: level, maxOutputSize'],
    [{ toString: 1 }, 'unknown option "toString"'],
    [{ level: 9 }, 'level must be "fast" or "default" or "max", found 9'],
    [{ maxOutputSize: 1.5 }, 'maxOutputSize must be an integer from 0, found 1.5'],
    [{ maxOutputSize: Number.NaN }, 'found NaN'],
    [new Uint8Array(2), 'options must be an object, found Uint8Array'],
    [null, 'options must be an object, found null'],
  ])('says what is wrong with %j', (options, message) => {
    expect(() => readOptions('x', options, specs)).toThrow(message);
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
