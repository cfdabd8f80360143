// BLZ as DS code has it: plain overlays, and arm9.bin.
import { expectBytes, expectError, fromHex, mixed, noise, plainFixture } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { compressBlz, decompressBlz, decompressBlzInto, formats, identifyBlz } from '../src';
import { decodeBlzInPlace } from './reference';

const blz = formats.find(({ id }) => id === 'blz');
const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const TRAILER = fromHex('2106c0de a00b0000 00000000');
const PARAMS = 0xba0;
const endAddressOf = (file) => Buffer.from(file).readUInt32LE(PARAMS + 0x14);

function arm9At(loadAddress, code = mixed(30_000)) {
  const plain = Buffer.from(code);
  plain.fill(0, PARAMS, PARAMS + 0x1c).set(fromHex('2106c0de dec00621'), PARAMS + 0x1c);
  plain.writeUInt32LE(loadAddress + plain.length, PARAMS + 4);
  return new Uint8Array(plain);
}

function warningsOf(data, options) {
  const warnings = [];
  compressBlz(data, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

describe('code that was never compressed', () => {
  const overlay = join(plainFixture('units.xml'), new Uint8Array(16));

  it('is copied whole with stored: "keep", and loses four bytes by default', () => {
    for (const file of [overlay, join(overlay, TRAILER), join(overlay, TRAILER, TRAILER)]) {
      expectBytes(decompressBlz(file, { stored: 'keep' }), file);
      expect(decompressBlzInto(file, new Uint8Array(file.length), { stored: 'keep' }).written).toBe(file.length);
      expect(decompressBlz(file)).toHaveLength(file.length - 4);
    }
    expectBytes(decompressBlz(compressBlz(overlay), { stored: 'keep' }), overlay);
  });

  it('is refused by checkGuess, unlike a file that was stored', () => {
    expect(expectError(() => blz.checkGuess(overlay), 'BAD_MAGIC').option).toBe('stored');
    for (const stored of ['keep', 'strip']) expect(() => blz.checkGuess(overlay, { stored })).not.toThrow();
    for (const data of [overlay, noise(500), compressBlz(overlay)])
      expect(() => blz.checkGuess(compressBlz(data))).not.toThrow();
  });

  it('is told from BLZ with zeros after it', () => {
    for (const file of [compressBlz(overlay), compressBlz(join(overlay, TRAILER))]) {
      expect(expectError(() => blz.checkGuess(join(file, new Uint8Array(100))), 'CORRUPT').offset).toBe(file.length);
    }
  });

  it('cannot be the model for a compressed file without a word', () => {
    expect(blz.lostLayoutOf(overlay)).toHaveLength(1);
    expect(blz.lostLayoutOf(compressBlz(overlay))).toEqual([]);
  });
});

it('warns when it writes the stored form', () => {
  expect(warningsOf(noise(500))).toEqual([expect.stringContaining('does not shrink')]);
  expect(warningsOf(mixed(500))).toEqual([]);
});

it('keeps a doubled trailer outside the compressed data', () => {
  const code = mixed(2000);
  const file = join(compressBlz(code), TRAILER, TRAILER);
  expectBytes(decompressBlz(file), join(code, TRAILER, TRAILER));
  expectBytes(compressBlz(join(code, TRAILER, TRAILER)), file);
  expect(blz.detect(file, file.length)).toBe('likely');
});

describe('arm9', () => {
  it.each([0x02000000, 0x02004000])('writes the end address for a program at %i, and clears it', (loadAddress) => {
    const plain = join(arm9At(loadAddress), TRAILER);
    const file = compressBlz(plain, { arm9: true });
    expect(endAddressOf(file)).toBe(loadAddress + file.length - TRAILER.length);
    expectBytes(file.subarray(PARAMS + 0x18, 16384), plain.subarray(PARAMS + 0x18, 16384));
    expectBytes(decodeBlzInPlace(file.subarray(0, -12)), decompressBlz(file).subarray(0, -12));
    expect(endAddressOf(decompressBlz(file))).toBe(endAddressOf(file));
    expectBytes(decompressBlz(file, { arm9: true }), plain);
    expect(endAddressOf(plain)).toBe(0);
  });

  it('is found in a file, with the load address that a grown program needs', () => {
    const plain = arm9At(0x02004000);
    const file = compressBlz(plain, { arm9: true, algorithm: 'nintendo' });
    const layout = { arm9: true, loadAddress: 0x02004000 };
    expect(blz.detectVariant(file, file.length)).toEqual({ confidence: 'likely', options: { arm9: true } });
    expect(blz.layoutOf(file)).toEqual(layout);
    expect(identifyBlz(file)).toEqual({ algorithm: 'nintendo', ...layout });

    const grown = join(plain, noise(40));
    expect(expectError(() => compressBlz(grown, { arm9: true }), 'INVALID_ARGUMENT').option).toBe('loadAddress');
    const edited = compressBlz(grown, layout);
    expect(endAddressOf(edited)).toBe(0x02004000 + edited.length);
  });

  it('is not found in an overlay', () => {
    const file = compressBlz(mixed(30_000), { plainPrefix: 16384 });
    expect(blz.detectVariant(file, file.length)).toBeUndefined();
    expect(blz.layoutOf(file)).toEqual({ plainPrefix: 16384 });
    expect(blz.layoutOf(compressBlz(mixed(3000)))).toEqual({});
    expectError(() => compressBlz(mixed(30_000), { arm9: true }), 'INVALID_ARGUMENT');
  });

  it('warns of an end address that does not fit, when it is not set', () => {
    const file = compressBlz(arm9At(0x02000000), { arm9: true });
    const unpacked = decompressBlz(file);
    expect(warningsOf(unpacked, { plainPrefix: 16384 })).toEqual([]);
    unpacked.set(noise(400), 20_000);
    expect(warningsOf(unpacked, { plainPrefix: 16384 })).toEqual([expect.stringContaining('end address')]);
    expect(warningsOf(unpacked, { arm9: true })).toEqual([]);
  });

  it('marks a program that does not shrink as plain', () => {
    expect(endAddressOf(compressBlz(arm9At(0x02000000, noise(20_000)), { arm9: true }))).toBe(0);
  });
});
