import { expectError, fixture, fromHex, noise } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { decompressExe, formats, identifyExe } from '../src';
import { decompress_exe } from '../src/gamecomp';

const explain = (head, size = head.length) =>
  formats.map((format) => format.explainUnknown?.(head, size)).find(Boolean);

/** `size` zeros, with each of `pieces` at its offset. */
function laidOut(size, pieces) {
  const file = Buffer.alloc(size);
  for (const [offset, piece] of Object.entries(pieces)) file.set(Buffer.from(piece), Number(offset));
  return file;
}

/** A program of 1024 bytes, 32 of them its header. */
const exe = (pieces) => laidOut(1024, { 0: 'MZ', 4: [2], 8: [2], ...pieces });
const dietCode = (last) => fromHex(`8e db 8e c0 33 f6 33 ff b9 08 00 f3 a5 4b 48 4a ${'00 '.repeat(10)}${last}`);
const exepack = exe({ 20: [16], 22: [50], [32 + 50 * 16 + 14]: 'RB' });

describe.each([
  ['EXEPACK', 'EXE', exepack],
  ['DIET', 'EXE', exe({ 72: dietCode('8b') })],
  ['DIET', 'COM', laidOut(200, { 0: [0xf9], 10: [0x9d, 0x89], 65: 'dlz' })],
  ['DIET', 'early COM', laidOut(200, { 0: [0xbf], 17: fromHex('fd f3 a5 fc 8b f7 bf 00') })],
  ['UPX', 'EXE', exe({ 85: 'UPX!' })],
  ['UPX', 'EXE of 32 bits', laidOut(6000, { 0: 'MZ', 4: [4], 8: [2], 5220: 'UPX!' })],
  ['UPX', 'COM', laidOut(200, { 0: fromHex('81 fc 00 40 77 02 cd 20'), 35: 'UPX!' })],
])('%s in a DOS %s', (packer, _, file) => {
  it('is named by the table and by the error', () => {
    expect(explain(file)).toMatch(`a DOS program packed with ${packer}, which cannot be unpacked`);
    expect(expectError(() => decompressExe(file), 'BAD_MAGIC').reason).toMatch(`is packed with ${packer}`);
  });

  it('is still other data to identifyExe and decompress_exe', () => {
    expect(identifyExe(file)).toBeUndefined();
    expect(decompress_exe(file)).toBe(file);
  });
});

it('says that a program is not packed only when it has seen all of it', () => {
  expect(explain(exe({}))).toMatch('a DOS program that is not packed');
  expect(explain(exe({ 72: dietCode('95') }))).toMatch('a DOS program that is not packed');
  expect(explain(exepack.subarray(0, 500), 1024)).toBe('a DOS program');
  expect(explain(exepack.subarray(0, 500))).toBe('a DOS program that is cut short');
});

it('does not call a Windows program a DOS program', () => {
  const windows = { 60: [128], 128: 'PE' };
  expect(explain(exe(windows))).toBe('a Windows program');
  expect(explain(exe({ ...windows, 992: 'UPX!' }))).toMatch('a Windows program packed with UPX');
});

it('says nothing of other data, or of a program that can be unpacked', () => {
  const text = Buffer.from('MZ starts this text, and UPX is named in it.');
  const others = [text, Buffer.from('UPX!'), Buffer.alloc(0), noise(999)];
  for (const file of [...others, fixture('units.v91e.lzexe'), fixture('units.v112.pklite')]) {
    expect(explain(file)).toBeUndefined();
  }
});
