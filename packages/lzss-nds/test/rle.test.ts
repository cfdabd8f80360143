import { expectBytes, expectError, fixture, fromHex, fromText, noise } from '@x/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compressRle, decompressRle } from '../src';
import { leastRleSize } from './reference';

it("writes gbagfx's bytes", () => {
  const file = fixture('runs.gbagfx.rle');
  expectBytes(compressRle(decompressRle(file), { algorithm: 'gbagfx' }), file);
  expectBytes(compressRle(fromText('abbcccd'), { algorithm: 'gbagfx' }), fromHex('30070000 02616262 8063 0064'));
});

it('max cuts a run short where that pays', () => {
  const file = fixture('rle-trap.min.rle');
  const data = decompressRle(file);
  expect(compressRle(data, { level: 'max' }).length).toBe(file.length);
  expect(compressRle(data).length).toBeGreaterThan(file.length);
});

it('max is the least that a brute-force parser finds', () => {
  const length = fc.oneof(fc.nat(5), fc.integer({ min: 124, max: 135 }), fc.nat(400));
  const blocks = fc.array(fc.tuple(fc.boolean(), length, fc.nat(255)), { maxLength: 8 });
  for (const sample of fc.sample(blocks, { seed: 8, numRuns: 300 })) {
    const data = Buffer.concat(
      sample.map(([isRun, size, byte]) => (isRun ? Buffer.alloc(size, byte) : noise(size, byte))),
    );
    expect(compressRle(data, { level: 'max', header: false }).length).toBe(leastRleSize(data));
  }
});

it('needs no literals beyond the declared size', () => {
  expectBytes(decompressRle(fromHex('30 020000 05 6162')), fromText('ab'));
  expectError(() => decompressRle(fromHex('30 030000 05 6162')), 'TRUNCATED');
});

it('without a header, refuses part of a block', () => {
  for (const cut of ['80', '00', '8061 0261']) {
    expectError(() => decompressRle(fromHex(cut), { header: false }), 'TRUNCATED');
  }
});
