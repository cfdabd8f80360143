// What Windows needs of the command, tried in ways that work on any system.
import fs from 'node:fs';
import { encode } from '@x/codecs';
import { expectBytes, noise, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { COMMANDS, EXAMPLES } from '../src/definitions';
import { at, fail, get, put, succeed, tree, xcodec } from './run';

const plain = plainFixture('units.xml');
const szs = encode('yaz0', plain);
const isWindows = process.platform === 'win32';

describe('wildcards', () => {
  test('are expanded, in folders too, and brackets are plain characters', () => {
    put({ 'a.szs': szs, 'b[1].szs': szs, '.hidden.szs': szs, aXszs: szs, 'd1/c.szs': szs, 'd2/e.txt': '' });
    const found = (pattern) => JSON.parse(succeed(`test --json ${pattern}`).text).map(({ file }) => file);
    expect(found('*.szs')).toEqual(['a.szs', 'b[1].szs']);
    expect(found('b[1].*')).toEqual(['b[1].szs']);
    expect(found('d?/c.szs ?.szs a.szs')).toEqual(['d1/c.szs', 'a.szs']);
  });

  test('that match nothing are a missing file', () => {
    fail('decompress *.szs', 1, /\*\.szs: no such file/);
  });

  test.skipIf(isWindows)('are not expanded in the name of a file that exists', () => {
    put({ 'a*.szs': szs, 'ab.szs': szs });
    succeed('decompress a*.szs');
    expect(tree()).toEqual(['a*', 'a*.szs', 'ab.szs']);
  });
});

describe.each([1, 2])('two results whose names differ only in case, with %i threads', (threads) => {
  const run = () => {
    put({ 'a/Map.bin': plain, 'b/map.bin': noise(99) });
    return xcodec(`compress -f yaz0 -T${threads} a/Map.bin b/map.bin -o o --force`);
  };

  test('never replace each other on a drive that takes them for one', () => {
    fs.mkdirSync(at('o'));
    // Elsewhere, a link makes the two names one.
    if (process.platform === 'linux') fs.symlinkSync('Map.bin.szs', at('o/map.bin.szs'));
    const { status, stderr } = run();
    expect(stderr).toMatch(/map\.bin\.szs is also the output of a.Map\.bin/);
    expect(status).toBe(1);
    expectBytes(get('o/Map.bin.szs'), szs);
  });

  test.runIf(process.platform === 'linux')('are both written on a drive that tells them apart', () => {
    expect(run().status).toBe(0);
    expect(tree('o')).toEqual(['Map.bin.szs', 'map.bin.szs']);
  });
});

test('-o NUL writes nothing on Windows', () => {
  put({ a: szs, b: szs, 'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });" });
  expect(succeed('decompress a b -o NUL', undefined, ['-r', './windows.cjs']).stderr).toContain('2 files decompressed');
  expect(tree()).toEqual(['a', 'b', 'windows.cjs']);
});

test('pack -o NUL tells the size that the archive would have', () => {
  put({ 'd/a': plain, 'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });" });
  const { stderr } = succeed('pack d -f u8 -o a.arc');
  const thrownAway = succeed('pack d -f u8 -o NUL', undefined, ['-r', './windows.cjs']).stderr;
  expect(thrownAway.split(': ')[1]).toBe(stderr.split(': ')[1]);
});

test("a folder that exists is not made again, which Windows refuses for a drive's root", () => {
  put({ 'a.szs': szs, 'root/x': '', 'refuse.cjs': "require('fs').mkdirSync = () => { throw new Error('EPERM'); };" });
  succeed('decompress a.szs -o root/', undefined, ['-r', './refuse.cjs']);
  expectBytes(get('root/a'), plain);
});

test('--key-file and --iv-file are --key @FILE and --iv @FILE', () => {
  put({ 'd/DATA/A': plain, 'key.txt': '01'.repeat(16), 'iv.txt': '02'.repeat(16) });
  succeed('pack d -o a.meg --key-file key.txt --iv-file iv.txt');
  fail('list a.meg', 1, /use --key and --iv/);
  expectBytes(succeed('extract a.meg -c --key @key.txt --iv @iv.txt').bytes, plain);
});

test('no example has what PowerShell or cmd would misread', () => {
  for (const examples of [EXAMPLES, ...Object.values(COMMANDS).map((command) => command.examples)]) {
    // What follows two spaces is a comment.
    for (const line of examples.split('\n')) expect(line.split('  ')[0]).not.toMatch(/['<>|$%]| @/);
  }
});
