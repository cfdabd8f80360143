import { encode } from '@x/codecs';
import { expectBytes, fromText, plainFixture } from '@x/testkit';
import { expect, test } from 'vitest';
import { fail, put, succeed } from './run';

const plain = plainFixture('units.xml');

test('+ID encodes and -ID decodes', () => {
  const encoded = succeed('+cmp-lzw maxBits=0xB bigEndian=TRUE', plain).bytes;
  expectBytes(encoded, encode('cmp-lzw', plain, { maxBits: 11, bigEndian: true }));
  expectBytes(succeed('-cmp-lzw maxBits=11 bigEndian=true', encoded).bytes, plain);
});

test('the last repeat wins, a second = ends a value, and a bare name is the default', () => {
  const { bytes } = succeed('+enc-xor-incremental seed=9 seed=1=2 step', new Uint8Array(2));
  expect([...bytes]).toEqual([1, 1]);
});

test('@name reads a file', () => {
  put({ key: fromText('SECRET') });
  expectBytes(succeed('+enc-glb-raptor @key=key', plain).bytes, encode('enc-glb-raptor', plain, { key: 'SECRET' }));
});

test('--formats and --identify print what scripts parse', () => {
  const { text } = succeed('--formats');
  expect(text.match(/^\S+(?=: )/gm)).toHaveLength(17);
  expect(text).toMatch(/^cmp-rlew-id: .*\n {2}\* code: /m);
  expect(succeed('--identify', plain).text).toMatch(/^cmp-lzexe: false; .+\ncmp-pklite: false; .+\n$/);
});

test.each([
  ['cmp-lzw', 1, /\+cmp-lzw/],
  ['+cmp-lzw nope=1', 1, /^Unknown option: nope\n/],
  ['+enc-glb-raptor @key=missing', 1, /missing/],
  ['-cmp-nope', 2, /^Invalid format code: cmp-nope\n/],
  ['+cmp-lzexe', 2, /^ERROR: /],
  ['-cmp-bpe-stargunner', 2, /^ERROR: /],
])('%s exits with %i', (args, status, message) => {
  expect(fail(args, status, message, 'some text').text).toBe('');
});
