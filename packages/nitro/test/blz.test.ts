import { describe, expect, it } from 'vitest';
import { findModuleParams, setCompressedEnd } from '../src/arm9';
import { blzSizeOf } from '../src/blz-check';
import { isStored, parseFooter } from '../src/blz-footer';

const bytes = (...hex) => new Uint8Array(Buffer.from(hex.join('').replaceAll(' ', ''), 'hex'));
/** Three literals and two matches of 18 bytes at distance 3, which make 39 bytes of 16. */
const STREAM = '00f0 00f0 636261 18';
const FILE = `${STREAM} 100000 08 17000000`;
const TRAILER = '2106c0de 880b0000 00000000';

describe('blzSizeOf', () => {
  it('counts the plain part and the trailers', () => {
    expect(blzSizeOf(bytes(FILE))).toBe(39);
    expect(blzSizeOf(bytes('01020304', FILE))).toBe(43);
    expect(blzSizeOf(bytes(FILE, TRAILER, TRAILER))).toBe(63);
  });

  it.each([
    ['nothing', ''],
    ['the stored form', '01020304 00000000'],
    ['a span longer than the file', `${STREAM} 110000 08 17000000`],
    ['a growth that the stream does not give', `${STREAM} 100000 08 18000000`],
    ['a match outside the data', '00f0 01f0 636261 18 100000 08 17000000'],
    ['half a match', 'f0 00f0 636261 18 0f0000 08 18000000'],
    ['a file that does not grow', '636261 00 0c0000 08 f7ffffff'],
  ])('refuses %s', (_, hex) => expect(blzSizeOf(bytes(hex))).toBeUndefined());
});

it('passes over every trailer after a real footer, and only the last after a stored file', () => {
  expect(parseFooter(bytes(FILE, TRAILER, TRAILER))).toEqual({
    size: 63,
    plainSize: 0,
    streamSize: 8,
    trailerSize: 24,
  });
  const stored = bytes('0102030405060708', TRAILER, TRAILER);
  expect(isStored(stored)).toBe(true);
  expect(parseFooter(stored)).toEqual({ size: 28, plainSize: 16, streamSize: 0, trailerSize: 12 });
});

it('finds the module parameters in the first 16 KiB only', () => {
  const params = bytes('00000000 00500002', '00'.repeat(12), '00480002 00000000 2106c0de dec00621');
  const withParamsAt = (offset) => {
    const arm9 = new Uint8Array(20000).fill(0x21);
    arm9.set(params, offset);
    return arm9;
  };
  const arm9 = withParamsAt(0xba0);
  const found = findModuleParams(arm9);
  expect(found).toEqual({ offset: 0xba0, sectionTableEnd: 0x02005000, compressedEnd: 0x02004800 });
  setCompressedEnd(arm9, found, 0);
  expect(findModuleParams(arm9).compressedEnd).toBe(0);
  expect(findModuleParams(withParamsAt(16384 - 35))).toBeUndefined();
});
