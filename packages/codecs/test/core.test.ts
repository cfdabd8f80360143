import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { formats as pf8 } from '@x/pf8';
import { formats as prs } from '@x/prs';
import { expectBytes, expectError, plainFixture } from '@x/testkit';
import { formats as yaz0 } from '@x/yaz0';
import { expect, test } from 'vitest';
import manifest from '../package.json';
import { withFormats } from '../src/core';
import * as umbrella from '../src/index';

const plain = plainFixture('units.xml');
const { detect, encode, decode, createArchive, openArchive } = withFormats([...yaz0, ...prs, ...pf8]);

test('the functions work over the formats that are listed', async () => {
  const file = encode('prs', plain, { byteOrder: 'big' });
  const [best] = detect(file);
  expectBytes(decode(best.format, file, best.options), plain);
  const archive = await openArchive(await createArchive('pf8').set('a', plain).bytes());
  expectBytes(await archive.read('a'), plain);
});

test('and over no others', async () => {
  expect(detect(umbrella.encode('gzip', plain))).toEqual([]);
  expectError(() => encode('gzip' as never, plain), 'INVALID_ARGUMENT');
  const meg = await umbrella.createArchive('meg').set('DATA/A', plain).bytes();
  await expect(openArchive(meg)).rejects.toMatchObject({ code: 'BAD_MAGIC' });
});

test('a list that is not of formats is refused, and a format may be listed twice', () => {
  for (const list of [undefined, [yaz0], [null], [prs[0], { ...prs[0] }]]) {
    expectError(() => withFormats(list as never), 'INVALID_ARGUMENT');
  }
  expect(withFormats([...prs, ...prs]).formats).toEqual(prs);
});

test.each(['core', 'internal'])('%s imports no format', (entry) => {
  const packages = new Set<string>();
  const files = new Set([resolve(`src/${entry}.ts`)]);
  for (const file of files) {
    for (const [, from] of readFileSync(file, 'utf8').matchAll(/^(?:import|export|}).* from '(.+)';$/gm)) {
      if (from.startsWith('.')) files.add(resolve(dirname(file), `${from}.ts`));
      else packages.add(from.split('/', 2).join('/'));
    }
  }
  expect(packages).toContain('@x/contract');
  expect(Object.keys(manifest.dependencies).filter((name) => packages.has(name))).toEqual([]);
});
