import { describe, expect, it, vi } from 'vitest';
import { CodecError, checkLimit, givenOptions, LEVEL, MAX_OUTPUT_SIZE, readOptions, withRemedy } from '../src/index';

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

  it('keeps a remedy in fields, and its words out of the reason', () => {
    const error = withRemedy(new CodecError('CORRUPT', 'lz4', 'bad', 3), { looksLike: 'zstd', advice: 'try zstd' });
    expect(error).toMatchObject({ reason: 'bad', looksLike: 'zstd', message: 'lz4: bad (at byte 3); try zstd' });
    expect(() => checkLimit('x', 2, 1)).toThrow(expect.objectContaining({ code: 'LIMIT', option: 'maxOutputSize' }));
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
