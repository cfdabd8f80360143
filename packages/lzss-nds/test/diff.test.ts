import { expectBytes, expectError, fixture, fromHex, plainFixture } from '@x/testkit';
import { expect, it } from 'vitest';
import { compressDiff, decompress } from '../src';

it('takes each unit from the next, wrapping around', () => {
  expectBytes(compressDiff(fromHex('05 03 ff 00')), fromHex('81040000 05 fe fc 01'));
  expectBytes(compressDiff(fromHex('ff00 0001 0000'), { bits: 16 }), fromHex('82060000 ff00 0100 00ff'));
});

it('reads a file that the BIOS reads', () => {
  expectBytes(decompress(fixture('tiny.16.diff')), plainFixture('tiny.bin'));
});

it('refuses half a 16-bit unit', () => {
  expect(expectError(() => compressDiff(new Uint8Array(3), { bits: 16 }), 'INVALID_ARGUMENT').message).toContain(
    'even',
  );
});
