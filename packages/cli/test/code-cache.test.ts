import fs from 'node:fs';
import { encode } from '@x/codecs';
import { expectBytes, noise } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { at, getText, put, succeed, tree } from './run';

describe.runIf(process.platform === 'linux')('the code cache', () => {
  const run = (extra = '') => {
    put({ a: encode('yaz0', noise(99)), 'env.cjs': `process.env.XDG_CACHE_HOME = process.cwd(); ${extra}` });
    expectBytes(succeed('decompress a -c', undefined, ['-r', './env.cjs']).bytes, noise(99));
  };
  const FILE = 'xcodec/decompress/cli-dist-main.js';
  const inode = () => fs.statSync(at(FILE)).ino;

  test.each([
    ['is cut short', () => fs.truncateSync(at(FILE), 5000)],
    ['is of another source', () => put({ [FILE]: getText(FILE).replace('"stamp":"', '$&other') })],
    ['others may write to', () => fs.chmodSync(at(FILE), 0o666)],
  ])('is used again, but for a file that %s', (_, spoil) => {
    run();
    const first = inode();
    run();
    expect(inode()).toBe(first);
    spoil();
    run();
    expect(inode()).not.toBe(first);
  });

  test('is not kept in a folder that others may write to', () => {
    fs.mkdirSync(at('xcodec'));
    fs.chmodSync(at('xcodec'), 0o777);
    run();
    expect(tree('xcodec')).toEqual([]);
  });

  test('can be turned off', () => {
    run("process.env.NODE_DISABLE_COMPILE_CACHE = '1';");
    expect(tree()).toEqual(['a', 'env.cjs']);
  });
});
