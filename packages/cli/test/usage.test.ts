import { encode } from '@x/codecs';
import { plainFixture } from '@x/testkit';
import { expect, test } from 'vitest';
import { version } from '../package.json';
import { at, fail, getText, put, succeed } from './run';

test('--help has examples, and --version the version', () => {
  expect(succeed('').text).toContain('Examples:\n  xcodec info');
  expect(succeed('extract --help').text).toContain('Examples:\n  xcodec extract');
  expect(succeed('--version').text).toBe(`${version}\n`);
  expect(succeed('-help').text).toContain('Examples:\n  xcodec info');
  expect(succeed('-version').text).toBe(`${version}\n`);
});

test.each([
  ['decompres a', /unknown command 'decompres'; did you mean decompress\?/],
  ['info --jsn a', /did you mean --json\?/],
  ['compress -f lzw a', /unknown format 'lzw'; did you mean cmp-lzw\?/],
  ['compress -f gz a', /did you mean gzip\?/],
  ['compress -f yaz0 -O alignmnt=1 a', /did you mean alignment\?/],
  ['compress -f yaz0 -a nintedo a', /did you mean nintendo\?/],
  ['compress -f yaz0 -a nintendo -l max a', /level.*algorithm|algorithm.*level/],
  ['compress -f lz4 -9 a', /did you mean --level 9\?/],
  ['a', /use xcodec info/],
  ['compress a', /expected a format/],
  ['compress a -o a.pfs', /pf8 is an archive format; use xcodec list, extract or pack/],
  ['compress -f cmp-lzexe a', /can only be decompressed/],
  ['compress -f yaz0 a b -o a', /-o must name a folder/],
  ['decompress a --offset ten', /Expected a number/],
])('%s is bad usage', (args, message) => {
  put({ a: 'a', b: 'b' });
  fail(args, 2, message);
});

test.each([
  ['yaz0', 'yaz0'],
  ['lz10', 'lzss-nds'],
  ['gzip', 'gzip'],
] as const)('a small %s file loads only its own package', (format, folder) => {
  const spy = `process.env.NODE_DISABLE_COMPILE_CACHE = '1';
    process.on('exit', () => require('fs').writeFileSync('loaded', Object.keys(require.cache).join()))`;
  put({ a: encode(format, plainFixture('units.xml')), 'spy.cjs': spy });
  succeed('decompress a', undefined, ['-r', at('spy.cjs')]);
  const packages = new Set(getText('loaded').match(/[\w-]+(?=[\\/]dist[\\/])/g));
  expect(packages).toEqual(new Set(['cli', 'codecs', folder]));
});
