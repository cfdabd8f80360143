// What the command must say rather than hand over a wrong file, and the advice that its errors give.
import fs from 'node:fs';
import { relative } from 'node:path';
import { decode, encode } from '@x/codecs';
import { CodecError, withRemedy } from '@x/contract';
import { expectBytes, noise, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { describe as describeError, loadedFormats } from '../src/errors';
import { at, fail, get, put, redirected, succeed } from './run';

const plain = plainFixture('units.xml');
const szs = encode('yaz0', plain);

describe('left-over input', () => {
  test.each(['lz10', 'prs', 'cmp-bpe-stargunner'] as const)('after %s is warned of, even with -q', (format) => {
    const stream = encode(format, plain);
    put({ a: Buffer.concat([stream, noise(100)]) });
    const { stderr } = succeed(`decompress a -f ${format} -q`);
    const end = stream.length.toString(16);
    expect(stderr).toBe(
      `xcodec: warning: a: the ${format} data ends at offset 0x${end}, and the 100 bytes after it were not decoded\n`,
    );
    expectBytes(get('a.out'), plain);
  });

  test('is not counted as read, and test warns of it too', () => {
    put({ a: Buffer.concat([szs, szs]) });
    expect(succeed('decompress a').stderr).toContain(`yaz0, ${szs.length.toLocaleString('en')} -> `);
    expect(succeed('test a').stderr).toContain('were not decoded');
  });

  test('is not mentioned when it is fill, or follows data found by --offset', () => {
    put({ a: Buffer.concat([szs, Buffer.alloc(500, 0xff)]), rom: Buffer.concat([noise(4), szs, noise(99)]) });
    expect(succeed('decompress a -q').stderr).toBe('');
    expect(succeed('decompress rom --offset 4 -q').stderr).toBe('');
  });
});

test('a little-endian Yaz0 file is decoded whole, by content or under -f', () => {
  const data = Buffer.alloc(0x10000, 'abc');
  put({ a: encode('yaz0', data, { byteOrder: 'little' }) });
  expectBytes(succeed('decompress a -c').bytes, data);
  expectBytes(succeed('decompress a -c -f yaz0').bytes, data);
  expect(JSON.parse(succeed('info a --json').text)).toMatchObject([{ header: { size: data.length } }]);
});

describe('BLZ', () => {
  test('does not cut four bytes off code that was never compressed', () => {
    const code = Buffer.concat([plain, Buffer.alloc(8)]);
    put({ 'a.blz': code });
    for (const args of ['decompress a.blz', 'decompress a.blz -f blz', 'compress a.blz --like a.blz -o b']) {
      fail(args, 1, /not compressed.*; use -O stored=keep\n/);
    }
    expectBytes(succeed('decompress a.blz -O stored=keep -c').bytes, code);
  });

  test.each([1, 2])('warns when it stores a file, with %i threads', (threads) => {
    put({ a: noise(500), b: plain });
    expect(succeed(`compress a b -f blz -q -T${threads}`).stderr).toMatch(/^xcodec: warning: a: .*cannot load.*\n$/);
  });
});

describe('--like', () => {
  test('says what it cannot keep', () => {
    put({ original: Buffer.concat([szs, noise(50)]), a: plain });
    expect(succeed('compress a --like original -q').stderr).toMatch(
      /^xcodec: warning: original: --like cannot keep .*50/,
    );
  });

  test('falls back to max when the default comes out larger than the original', () => {
    const mesh = plainFixture('mesh.bin');
    const [usual, max] = [encode('lz4', mesh), encode('lz4', mesh, { level: 'max' })];
    put({ usual, max, a: mesh });
    expect(succeed('compress a --like max -o b').stderr).toContain('lz4 at level max,');
    expectBytes(get('b'), max);
    expect(succeed('compress a --like usual -o c').stderr).not.toContain('level max');
    expectBytes(get('c'), usual);
  });

  test("keeps arm9.bin's end address right", () => {
    const loadAddress = 0x2000000;
    const program = (code) => {
      const start = Buffer.alloc(0x4000);
      start.writeUInt32LE(loadAddress + start.length + code.length, 0x804);
      start.write('2106c0dedec00621', 0x81c, 'hex');
      return Buffer.concat([start, code]);
    };
    put({ 'arm9.bin': encode('blz', program(plain), { arm9: true }), edited: program(plain.subarray(4000)) });
    const file = Buffer.from(succeed('compress edited --like arm9.bin -c').bytes);
    expect(file.length).toBeLessThan(get('arm9.bin').length);
    expect(file.readUInt32LE(0x814)).toBe(loadAddress + file.length);
  });

  test('writes another byte order when asked', () => {
    put({ original: szs, a: plain });
    const { bytes } = succeed('compress a --like original -O byteOrder=little -c');
    expectBytes(decode('yaz0', bytes, { byteOrder: 'little' }), plain);
  });
});

test.each(['gzip', 'zlib'] as const)('%s is found inside a larger file by --offset', (format) => {
  const stream = encode(format, plain);
  put({ rom: Buffer.concat([noise(77), stream, noise(999, 2)]) });
  expect(succeed('decompress rom --offset 77 -o a').stderr).toContain(
    `${format}, ${stream.length.toLocaleString('en')} -> `,
  );
  expectBytes(get('a'), plain);
});

describe('messages', () => {
  test('name a DOS program that cannot be unpacked', () => {
    const program = Buffer.alloc(1024);
    program.write('MZ\0\0\x02\0\0\0\x02', 'latin1');
    put({ 'a.exe': program });
    fail('decompress a.exe', 1, /^xcodec: a\.exe: is a DOS program that is not packed/);
  });

  test('suggest extract for unpack, and the way to read a key from a file', () => {
    put({ 'key.txt': '00', 'd/a': '' });
    fail('unpack a.pfs', 2, /did you mean extract\?/);
    fail('pack d -o a.meg --key key.txt', 2, /use --key-file key\.txt or --key "@key\.txt"\n/);
    expect(fail('pack d -o a.meg --key secret', 2, /must be hex/).stderr).not.toContain('secret');
  });

  test.runIf(fs.existsSync('/dev/full'))('name the output when the disk is full', () => {
    put({ a: szs });
    fail('decompress a -o /dev/full', 1, /^xcodec: \/dev\/full: cannot write the output: no space/);
    expect(redirected('decompress a -c', { to: relative(at('.'), '/dev/full') }).stderr).toMatch(
      /^xcodec: \(stdout\): /,
    );
  });

  test('say that a block may need a dictionary', () => {
    put({ a: encode('lz4-block', plain, { dictionary: plain }) });
    fail('decompress a -f lz4-block', 1, /; use -O dictionary=@FILE\n/);
  });

  test('are made from fields, and advise only an option that the format has', () => {
    const options = { encode: {}, decode: { dictionary: { type: 'bytes' } } };
    loadedFormats.set('with', { options } as never).set('without', { options: { encode: {}, decode: {} } } as never);
    const errorOf = (format) => {
      const error = new CodecError('CORRUPT', format, 'bad', 7);
      return Object.assign(withRemedy(error, { option: 'dictionary', advice: 'for programs' }), { path: 'a/b' });
    };
    expect(describeError(errorOf('with'), 'f')).toBe('f: a/b: with: bad (at byte 7); use -O dictionary=@FILE');
    expect(describeError(errorOf('without'), 'f')).toBe('f: a/b: without: bad (at byte 7)');
  });
});
