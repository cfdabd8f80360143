import { deflateSync } from 'node:zlib';
import {
  canRun,
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  mixed,
  noise,
  pipeThrough,
  plainFixture,
  testCodec,
  testContainer,
} from '@x/testkit';
import { expect, it } from 'vitest';
import * as lzo from '../src';
import * as node from '../src/node';

const { compressLzop, decompressLzop } = lzo;
const format = lzo.formats.find(({ id }) => id === 'lzop');
const units = plainFixture('units.xml');

testCodec('lzop', { encode: compressLzop, decode: decompressLzop, sizes: [0, 1, 13, 262144, 262145], onlySizes: true });
testContainer(format, { encode: node.createCompressStream, decode: node.createDecompressStream });

it('has the whole API in /node', () => {
  expect(Object.keys(node).sort()).toEqual(Object.keys(lzo).sort());
});

it.each([
  ['units.lzo', units],
  ['units.crc32.lzo', units],
  ['units.f.lzo', units],
  ['units.cc.lzo', units],
  ['both-crc32.lzo', units.subarray(0, 900)],
  ['pipe.lzo', units.subarray(0, 900)],
  ['noise.cc.lzo', plainFixture('noise.bin').subarray(0, 500)],
  ['multipart.lzo', Buffer.concat([units.subarray(0, 900), plainFixture('tiny.bin')])],
])("reads lzop's %s", (name, plain) => {
  expectBytes(decompressLzop(fixture(name)), plain);
});

/** A file with these header fields, under their right checksum, and these blocks. */
function fileOf(fields, blocks) {
  const header = fromHex(fields);
  return Buffer.concat([fromHex('894c5a4f000d0a1a0a'), header, deflateSync(header).subarray(-4), fromHex(blocks)]);
}

const headerOf = (method, flags) => `1040 20a0 0940 ${method} 05 ${flags} 000081a4 00000000 00000000 00`;
const HEADER = headerOf('01', '03000001');
const STORED_A = '00000001 00000001 00420042 41';

it('writes the header that lzop expects, and stores what does not shrink', () => {
  expectBytes(compressLzop(fromText('A')), fileOf(HEADER, `${STORED_A} 00000000`));
});

it.each([
  ['the short header of early versions', '0900 1000 01 03000001 000081a4 00000000 00'],
  ['a filter of 0', headerOf('01', '03000801 00000000')],
])('accepts %s', (_name, header) => {
  expectBytes(decompressLzop(fileOf(header, `${STORED_A} 00000000`)), fromText('A'));
});

it.each([
  ['another method', headerOf('80', '03000001'), '00000000', 'UNSUPPORTED'],
  ['an extra field', headerOf('01', '03000041'), '00000000', 'UNSUPPORTED'],
  ['a missing end mark', HEADER, STORED_A, 'TRUNCATED'],
  ['bytes after the end mark', HEADER, '00000000 00', 'CORRUPT'],
  ['a block that grew', HEADER, '00000001 00000002', 'CORRUPT'],
  ['an empty block', HEADER, '00000001 00000000', 'CORRUPT'],
  ['a size that no block could reach', HEADER, '01000000 00000003', 'CORRUPT'],
  ['a block over 64 MiB', HEADER, '04000001 04000001', 'CORRUPT'],
  ['a block without its end marker', HEADER, '00000009 00000002 00000000 1241 00000000', 'CORRUPT'],
  ['a wrong checksum', HEADER, '00000001 00000001 00420043 41 00000000', 'CHECKSUM'],
])('refuses %s', (_name, header, blocks, code) => {
  expect(expectError(() => decompressLzop(fileOf(header, blocks)), code).format).toBe('lzop');
});

it('refuses a filter', () => {
  expectError(() => decompressLzop(fixture('bad-filter.lzo')), 'UNSUPPORTED');
});

it.each(['units.cc.lzo', 'both-crc32.lzo'])('verifies the header and both checksums of %s', (name) => {
  const file = fixture(name);
  const NAME_LENGTH_AT = 33;
  const block = NAME_LENGTH_AT + 1 + file[NAME_LENGTH_AT] + 4;
  for (const at of [NAME_LENGTH_AT - 1, block + 8, block + 12]) {
    expectError(() => decompressLzop(file.with(at, file[at] ^ 1)), 'CHECKSUM');
  }
});

it('tells a bare stream and a file apart', () => {
  expect(() => lzo.decompress(fixture('units.lzo'))).toThrow(/call decompressLzop$/);
  expect(expectError(() => decompressLzop(lzo.compress(units)), 'BAD_MAGIC').looksLike).toBe('lzo1x');
  expect(expectError(() => decompressLzop(units), 'BAD_MAGIC').looksLike).toBeUndefined();
  expect(() => lzo.decompress(fromText('LZ4Block and so on'))).toThrow(/call decompressJava from @x\/lz4$/);
});

it('says that a new file will not have the name of an old one', () => {
  expect(['units.lzo', 'pipe.lzo'].map((name) => format.lostLayoutOf(fixture(name)).length)).toEqual([1, 0]);
});

it.skipIf(!canRun('lzop', '--version')).each(['fast', 'default', 'max'])('lzop reads what level %s writes', (level) => {
  for (const plain of [Buffer.concat([mixed(300_000), noise(270_000)]), new Uint8Array(0)]) {
    expectBytes(pipeThrough(compressLzop(plain, { level }), 'lzop', '-dc'), plain);
  }
});
