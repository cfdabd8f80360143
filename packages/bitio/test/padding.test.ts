import { expect, it } from 'vitest';
import { paddingOf, tailOf } from '../src/padding';

it.each([
  [101, 101, 1],
  [100, 100, 4],
  [101, 104, 4],
  [101, 112, 16],
  [7500, 8192, 8192],
  [1500, 5000, 5000],
  [101, 105, 5],
  [1004, 1009, undefined],
])('finds what pads %i bytes to %i', (size, fileSize, padTo) => expect(paddingOf(size, fileSize, 4)).toBe(padTo));

it('tells padding from other data after a stream', () => {
  const tailAfter = (...bytes) => tailOf(Uint8Array.of(1, 2, 3, 4, 5, ...bytes), 5, 4);
  expect(tailAfter(0, 0, 0)).toEqual({ padTo: 4, lost: [] });
  expect(tailAfter(7, 8, 9)).toEqual({ padTo: 4, lost: ['the value of the 3 bytes of padding (zeros are written)'] });
  expect(tailAfter(0, 0, 0, 9)).toEqual({ padTo: 1, lost: ['the 4 bytes after the stream'] });
});
