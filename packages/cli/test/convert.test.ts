import fs from 'node:fs';
import { decode, encode } from '@x/codecs';
import { expectBytes, mixed, noise, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { at, fail, get, getText, put, redirected, succeed, tree, xcodec } from './run';

const plain = plainFixture('units.xml');
const szs = encode('yaz0', plain);
const isPosix = process.platform !== 'win32';

describe('one file', () => {
  test('gains and loses the extension, and the input is kept', () => {
    put({ 'a.xml': plain });
    expect(succeed('compress -f yaz0 a.xml').stderr).toMatch(/^a\.xml -> a\.xml\.szs: yaz0, 12,256 -> /);
    fs.renameSync(at('a.xml.szs'), at('b.xml.SZS'));
    expect(succeed('decompress -q b.xml.SZS').stderr).toBe('');
    expect(tree()).toEqual(['a.xml', 'b.xml', 'b.xml.SZS']);
    expectBytes(get('b.xml'), plain);
  });

  test("takes its format from the output's name, and options from flags", () => {
    put({ a: plain });
    succeed('compress a -o a.szs --algorithm nintendo -O alignment=0x80 -O padTo=1K');
    expectBytes(get('a.szs'), encode('yaz0', plain, { algorithm: 'nintendo', alignment: 128, padTo: 1024 }));
  });

  test.each(['prs', 'lz10', 'lz4'] as const)('is known as %s by its content alone', (format) => {
    put({ 'a.bin': encode(format, plain) });
    expect(succeed('decompress a.bin').stderr).toContain(`a.bin.out: ${format},`);
    expectBytes(get('a.bin.out'), plain);
  });

  test('is known by its name when its format has no mark', () => {
    put({ 'a.br': encode('brotli', plain) });
    succeed('decompress a.br');
    expectBytes(get('a'), plain);
  });

  test('is decoded where WebAssembly is missing', () => {
    expectBytes(succeed('decompress', szs, ['--jitless']).bytes, plain);
  });

  test('replaces a file only with --force', () => {
    put({ 'a.szs': szs, a: 'mine' });
    fail('decompress a.szs', 1, /^xcodec: a: already exists; use --force/);
    expect(getText('a')).toBe('mine');
    succeed('decompress a.szs --force -o a.szs');
    expectBytes(get('a.szs'), plain);
  });

  test.runIf(isPosix)('stays private, but not read-only', () => {
    put({ 'a.szs': szs });
    fs.chmodSync(at('a.szs'), 0o400);
    succeed('decompress a.szs');
    expect(fs.statSync(at('a')).mode & 0o777).toBe(0o600);
  });
});

describe('big-endian PRS', () => {
  test('is recognised and read, unless the other order is asked for', () => {
    put({ a: encode('prs', plain, { byteOrder: 'big' }) });
    const [info] = JSON.parse(succeed('info a --json').text);
    expect(info).toMatchObject({ format: 'prs', plainSize: plain.length, layout: { byteOrder: 'big' } });
    expectBytes(succeed('decompress a -c').bytes, plain);
    fail('decompress a -f prs -O byteOrder=little', 1, /a: prs: /);
  });

  test('is read whole when its start is an end mark in the other order', () => {
    const data = Uint8Array.from([0, 0, 1, 2, 3, 4, 5, 0, 0, 1, 2, 3, 4, 5, ...plain]);
    put({ 'a.prs': encode('prs', data, { byteOrder: 'big' }) });
    expect(decode('prs', get('a.prs'))).toHaveLength(0);
    expectBytes(succeed('decompress a.prs -c').bytes, data);
  });
});

describe('nothing is lost', () => {
  test('by writing a part of a ROM over all of it', () => {
    const rom = Uint8Array.from([...noise(16), ...szs, ...noise(16)]);
    put({ rom, a: plain });
    fail('compress a --like rom --offset 16 -o ./rom --force -q', 2, /would replace all of \.\/rom/);
    fail('decompress rom --offset 16 -o rom --force', 2, /would replace all of rom/);
    for (const args of ['decompress', 'compress a --like -']) {
      expect(redirected(`${args} --offset 16 -o rom --force`, { from: 'rom' }).stderr).toContain(
        'would replace all of rom',
      );
    }
    expectBytes(get('rom'), rom);
  });

  test('by joining files that cannot be told apart again', () => {
    put({ a: 'one', b: 'two' });
    expect(fail('compress a b -f yaz0 -c', 2, /cannot be read back once joined/).bytes).toHaveLength(0);
    expect(succeed('compress a b -f yaz0 -c --force').text).toMatch(/^Yaz0.*oneYaz0.*two$/s);
    expect(succeed('decompress', succeed('compress a b -f gzip -c').bytes).text).toBe('onetwo');
  });

  test.skipIf(!isPosix)('when two results reach one file through a link', () => {
    put({ 'd/a.szs': szs, 'd/a.gz': encode('gzip', noise(9)) });
    fs.symlinkSync('d', at('link'));
    const { status, stderr } = xcodec('decompress d/a.szs link/a.gz --force');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('also the output of d/a.szs') });
    expectBytes(get('d/a'), plain);
  });

  test('when standard input and output are disks, for which Node has only dummy streams', () => {
    put({
      'disks.cjs': `const fs = require('node:fs'), { Readable, Writable } = require('node:stream'), { fstatSync } = fs;
        fs.fstatSync = (fd) => Object.assign(fstatSync(fd), fd < 2 && { mode: fs.constants.S_IFBLK });
        Object.defineProperty(process, 'stdin', { value: Readable.from([]) });
        Object.defineProperty(process, 'stdout', { value: new Writable({ write: (_, __, done) => done() }) });`,
    });
    expectBytes(succeed('decompress', szs, ['--require', './disks.cjs']).bytes, plain);
  });
});

describe('bad input', () => {
  test('leaves the old output whole, even with --force', () => {
    put({ 'a.szs': szs.subarray(0, 900), a: 'mine' });
    fail('decompress a.szs --force', 1, /^xcodec: a\.szs: yaz0: .*end of the input/);
    expect(getText('a')).toBe('mine');
  });

  test('leaves nothing when a stream breaks off', () => {
    fail('decompress -o a', 1, /\(stdin\): lz4: /, encode('lz4', noise(300_000)).subarray(0, 290_000));
  });

  test.each(['lz4', 'lz4-legacy', 'mozlz4', 'lz4net-wrap'])('gets the flag that would read it: %s', (id) => {
    put({ b: encode(id, plain) });
    fail('decompress -f lz4-block b', 1, new RegExp(`it looks like -f ${id}\n`));
  });

  test('is not bad usage when the format cannot hold it', () => {
    fail('compress -f nds-diff -O bits=16', 1, /must be even/, 'odd');
    fail('compress -f cmp-lzw -O initialBits=12 -O maxBits=9', 2, /maxBits/, 'odd');
  });

  test('is named for what it is', () => {
    put({ text: plain, empty: '', 'cut.prs': encode('prs', plain).subarray(0, 99), 'folder/a': '' });
    fail('decompress text', 1, /text: not in a format that can be recognised/);
    fail('decompress empty', 1, /empty: is empty/);
    fail('decompress cut.prs', 1, /cut\.prs: prs: .*end of the input/);
    fail('decompress missing', 1, /missing: no such file/);
    fail('decompress folder', 1, /folder: is a folder; use -r/);
    fail('decompress -O maxOutputSize=1K', 1, /use -O maxOutputSize=/, szs);
  });
});

describe('pipes', () => {
  test.each(['lz4', 'gzip', 'snappy-framed'] as const)('stream %s both ways, saying nothing', (format) => {
    const data = mixed(400_000);
    const packed = succeed(`compress -f ${format}`, data);
    expectBytes(decode(format, packed.bytes), data);
    expectBytes(succeed('decompress -', packed.bytes).bytes, data);
    expect(packed.stderr).toBe('');
  });

  test('take a small file that expands too far for one call', () => {
    put({ 'a.lz4': encode('lz4', new Uint8Array(70_000_000)) });
    expect(succeed('test a.lz4').text).toBe('a.lz4: OK (lz4, 70,000,000 bytes)\n');
  });
});

describe('batches', () => {
  test('mirror a folder, passing over what is not theirs', () => {
    put({ 'in/a.szs': szs, 'in/sub/b.prs': encode('prs', plain), 'in/notes.txt': plain });
    expect(succeed('decompress -r in -o out').stderr).toMatch(/^2 files decompressed, .*; 1 skipped/);
    expect(tree('out')).toEqual(['a', 'sub/b']);
    succeed('compress -r in -f yaz0');
    expect(tree('in')).toEqual(['a.szs', 'notes.txt', 'notes.txt.szs', 'sub/b.prs', 'sub/b.prs.szs']);
  });

  test.each([1, 2])('go on past a bad file with %i threads', (threads) => {
    put({ 'a.szs': szs.subarray(0, 99), 'b.szs': szs, 'c.szs': szs });
    const { status, stderr } = xcodec(`decompress -T${threads} a.szs b.szs c.szs`);
    expect(stderr).toMatch(/^xcodec: a\.szs: yaz0: .*\n2 files decompressed.*1 failed\n$/);
    expect(status).toBe(1);
    expect(tree()).toEqual(['a.szs', 'b', 'b.szs', 'c', 'c.szs']);
    expectBytes(get('c'), plain);
  });

  test('never write two results to one file, or over an input', () => {
    put({ 'a.szs': szs, 'a.prs': encode('prs', noise(99)), 'a.szs.szs': encode('yaz0', noise(9)) });
    const { status, stderr } = xcodec('decompress --force a.szs a.prs a.szs.szs');
    expect(stderr).toContain('a.prs: its output a is also the output of a.szs');
    expect(stderr).toContain('a.szs.szs: its output a.szs is also an input');
    expect(status).toBe(1);
    expectBytes(get('a'), plain);
    expectBytes(get('a.szs'), szs);
  });

  test.each([1, 2])('replace what an earlier run left, which they pass over, with %i threads', (threads) => {
    put({
      'c/a': plain,
      'c/a.szs': 'old',
      'd/a.szs': szs,
      'd/a': 'old',
      'd/b.arc': encode('yaz0', szs),
      'd/b.arc.out': 'old',
    });
    expect(xcodec('compress -r c -f yaz0').stderr).toMatch(/a\.szs: already exists; use --force/);
    succeed(`compress -r c -f yaz0 --force -T${threads}`);
    expectBytes(get('c/a.szs'), szs);
    succeed(`decompress -r d --force -T${threads}`);
    expectBytes(get('d/a'), plain);
    expect(tree('d')).toEqual(['a', 'a.szs', 'b.arc', 'b.arc.out']);
  });

  test('spare a file in the folder that they do read', () => {
    put({ 'd/a.szs': szs, 'd/a.szs.szs': encode('yaz0', noise(9)), 'c/a': plain, 'c/a.szs': 'named' });
    expect(xcodec('decompress -r d --force').stderr).toContain('a.szs is also an input');
    expectBytes(get('d/a.szs'), szs);
    expect(xcodec(['compress', '-r', 'c/a.szs', 'c', '-f', 'yaz0', '--force']).stderr).toContain(
      'a.szs is also an input',
    );
    expect(getText('c/a.szs')).toBe('named');
  });

  test('give the same LZ4 stream on two threads as on one', () => {
    const data = Buffer.concat(Array(9).fill(mixed(1 << 20)));
    put({ a: data });
    succeed('compress a -o one.lz4 -O contentSize');
    succeed('compress a -o two.lz4 -O contentSize -T2');
    expectBytes(get('two.lz4'), get('one.lz4'));
    expectBytes(decode('lz4', get('two.lz4')), data);
  });
});

describe('--like', () => {
  test.each([
    ['yaz0', { algorithm: 'mk8', alignment: 0x2000, padTo: 32 }],
    ['lz10', { algorithm: 'gbagfx' }],
    ['lz4', { blockSize: 65536, blockChecksum: true, contentSize: true }],
  ] as const)('re-creates a %s file', (format, options) => {
    put({ original: encode(format, plain, options), a: plain });
    succeed('compress a --like original -o again');
    expectBytes(get('again'), get('original'));
  });

  test('keeps the layout when another level is asked for', () => {
    put({ original: encode('yaz0', noise(999), { algorithm: 'nintendo', alignment: 128, padTo: 32 }), a: plain });
    succeed('compress a --like original --level max');
    expectBytes(get('a.szs'), encode('yaz0', plain, { level: 'max', alignment: 128, padTo: 32 }));
  });

  test('keeps the layout of an original that is too large to identify', () => {
    put({
      original: encode('yaz0', new Uint8Array(60_000_000), { algorithm: 'worst-case', alignment: 128, padTo: 32 }),
      a: plain,
    });
    expect(fs.statSync(at('original')).size).toBeGreaterThan(2 ** 26);
    expect(JSON.parse(succeed('info original --json').text)).toMatchObject([
      { plainSize: 60_000_000, layout: { alignment: 128 } },
    ]);
    expectBytes(succeed('compress a --like original -c').bytes, encode('yaz0', plain, { alignment: 128, padTo: 32 }));
  });

  test('blames a broken original', () => {
    put({ original: szs.subarray(0, 99), a: plain });
    fail('compress a --like original', 1, /^xcodec: original: yaz0: /);
  });
});

describe('--offset', () => {
  const stream = encode('lz10', plain, { algorithm: 'gbagfx' });
  const rom = Buffer.concat([noise(0x200), stream, noise(5000, 2)]);

  test('finds the end of a stream in a ROM, in a file or a pipe', () => {
    put({ rom });
    const { stderr } = succeed('decompress rom -f lz10 --offset 0x200');
    expectBytes(get('rom.200.out'), plain);
    const used = Number(/lz10, ([\d,]+) ->/.exec(stderr)?.[1].replace(',', ''));
    expect(Math.ceil(used / 4) * 4).toBe(stream.length);
    expectBytes(succeed(`decompress --offset 512 --length ${stream.length}`, rom).bytes, plain);
  });

  test('finds the end of a stream whose format refuses trailing data', () => {
    const data = new Uint8Array(5_000_000).fill(7);
    put({ rom: Buffer.concat([noise(4), encode('lzo1x', data), noise(99)]) });
    expectBytes(succeed('decompress rom -f lzo1x --offset 4 -c').bytes, data);
    fail('decompress rom -f lzo1x --offset 4 -O maxOutputSize=4500K', 1, /maxOutputSize/);
  });

  test('lists the candidates when it is unsure', () => {
    put({ rom: Buffer.concat([noise(4), encode('lz10', new Uint8Array(99)), noise(99)]) });
    fail('decompress rom --offset 4', 1, /not sure of the format; try -f lz10 \(possible\)/);
  });

  test('is checked against the size', () => {
    put({ rom });
    fail('decompress rom --offset 1M', 1, /--offset is past the end/);
    fail('decompress --offset 1 --length 1M', 1, /--length reach past the end/, rom.subarray(0, 99));
  });

  test('places the original of --like, and warns of a result that outgrows it', () => {
    put({ rom, a: plain, b: noise(9000) });
    expect(succeed('compress a -f lz10 --like rom --offset 0x200').stderr).not.toContain('warning');
    expectBytes(get('a.lz10'), stream);
    expect(succeed('compress b -q -f lz10 --like rom --offset 0x200').stderr).toMatch(/warning: .* larger than/);
  });
});
