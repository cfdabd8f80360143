import { readFileSync } from 'node:fs';
import { decode, encode } from '@x/codecs';
import { expectBytes, plainFixture } from '@x/testkit';
import { beforeEach, describe, expect, test } from 'vitest';
import { fail, get, put, succeed } from './run';

const plain = plainFixture('units.xml');
const [one, two] = ['one', 'two'].map((name) => new Uint8Array(readFileSync(`../zstd/test/fixtures/${name}.zsdic`)));

describe('dictionaries', () => {
  beforeEach(() => {
    const [a, b, c] = [one, two, undefined].map((dictionary) => encode('zstd', plain, { dictionary }));
    put({ 'all/1': one, 'all/2': two, 'empty/.hidden': '', a, b, c, plain });
  });

  test.each(['-O dictionary=@all/1 -O dictionary=@all/2', '-O dictionary=@all'])(
    "%s gives each file its own, and --like the original's",
    (options) => {
      succeed(`decompress a b c -T2 ${options}`);
      for (const name of ['a', 'b', 'c']) {
        expectBytes(get(`${name}.out`), plain);
        expectBytes(succeed(`compress plain --like ${name} -c ${options}`).bytes, get(name));
      }
    },
  );

  test('are asked for when the right one is missing', () => {
    for (const args of ['decompress a', 'decompress a -O dictionary=@all/2', 'compress plain --like a']) {
      fail(args, 1, /; use -O dictionary=@FILE\n/);
    }
    fail('decompress a -O dictionary=@empty', 2, /the folder has no files/);
  });

  test('are not guessed among for writing', () => {
    fail('compress plain -f zstd -O dictionary=@all/1 -O dictionary=@all/2', 2, /writes with one dictionary/);
    expectBytes(succeed('compress plain -f zstd -O dictionary=@all/2 -c').bytes, get('b'));
  });

  test('are shown by their size, not their bytes', () => {
    const [{ layout }] = JSON.parse(succeed('info a --json -O dictionary=@all').text);
    expect(layout.dictionary).toBe(`(${one.length.toLocaleString('en')} bytes)`);
  });
});

test('a large file is one frame, and a pipe that is too long for that gets a warning', () => {
  const data = Buffer.alloc(40_000_000, 'abc');
  const oneFrame = encode('zstd', data);
  put({ a: data });
  expect(succeed('compress a -f zstd -q').stderr).toBe('');
  expectBytes(get('a.zst'), oneFrame);
  const short = data.subarray(0, 20_000_000);
  expectBytes(succeed('compress -f zstd', short).bytes, encode('zstd', short));
  const piped = succeed('compress -f zstd', data);
  expect(piped.stderr).toMatch(/^xcodec: warning: \(stdin\): .*several frames/);
  expectBytes(decode('zstd', piped.bytes), data);
});
