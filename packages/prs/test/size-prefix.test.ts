import { expectBytes, expectError, fromHex, plainFixture, testCodec } from '@x/testkit';
import { expect, it } from 'vitest';
import { compress, decompress, decompressedSize, decompressInto, formats } from '../src/index';

const [prs] = formats;
const units = plainFixture('units.xml');
const SIZED = { sizePrefix: true };

testCodec('PRS behind its size', {
  encode: (data) => compress(data, SIZED),
  decode: (data, options) => decompress(data, { ...SIZED, ...options }),
  decodeInto: (data, output) => decompressInto(data, output, SIZED),
  onlySizes: true,
  sizes: [0, 1, 65537],
});

it('puts the size before the stream, little-endian', () => {
  expectBytes(compress(fromHex('41'), SIZED), fromHex('01000000 05410000'));
  expect(decompressedSize(compress(units, SIZED), SIZED)).toBe(units.length);
});

it('refuses a size that the stream does not bear out', () => {
  for (const size of ['00', '02']) expectError(() => decompress(fromHex(`${size}000000 05410000`), SIZED), 'CORRUPT');
});

it.each([SIZED, { ...SIZED, byteOrder: 'big' }])('finds and keeps %j', (options) => {
  const file = compress(units, options);
  expect(prs.detectVariant(file, file.length)).toEqual({ confidence: 'likely', options });
  expect(prs.layoutOf(file)).toEqual(options);
  file[0]++;
  expect(prs.detectVariant(file, file.length)).toBeUndefined();
});
