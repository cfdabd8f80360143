// What must hold for every entry of `formats`.
import { readFileSync } from 'node:fs';
import { expectBytes, expectError, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json';
import { staleFiles } from '../scripts/generated-files.mjs';
import * as umbrella from '../src/index';

const { decode, encode } = umbrella;
const formats = umbrella.formats as readonly (umbrella.CodecFormat | umbrella.ArchiveFormat)[];
const codecs = formats.filter((format) => format.kind === 'codec');
const encoders = codecs.filter((format) => format.encode);
const plain = plainFixture('units.xml');
const cases = (entries) => entries.map((format) => [format.id, format]);

async function through(stream, data) {
  return new Uint8Array(await new Response(new Blob([data]).stream().pipeThrough(stream)).arrayBuffer());
}

test('ids are unique and fit a command line', () => {
  const ids = formats.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const id of ids) expect(id).toMatch(/^[a-z][a-z\d-]+$/);
});

test('an extension is in lower case', () => {
  const extensions = formats.flatMap((format) => format.extensions);
  for (const extension of extensions) expect(extension).toMatch(/^\.[a-z\d.-]+$/);
});

test('the generated files are up to date (node scripts/generate.mjs renews them)', () => {
  expect(staleFiles().map(([path]) => path)).toEqual([]);
});

test.each(Object.keys(manifest.dependencies))('%s has its namespace, its subpaths and its formats', async (name) => {
  const folder = name.replace('@x/', '');
  const namespace = Reflect.get(
    umbrella,
    folder.replace(/-(.)/, (_, letter) => letter.toUpperCase()),
  );
  expect(namespace.formats.length).toBeGreaterThan(0);
  for (const format of namespace.formats) expect(formats).toContain(format);
  for (const entry of Object.keys(JSON.parse(readFileSync(`../${folder}/package.json`, 'utf8')).exports)) {
    const subpath = folder + entry.slice(1);
    expect(Object.keys(manifest.exports)).toContain(`./${subpath}`);
    expect(readFileSync(`src/${subpath}.ts`, 'utf8')).toContain(`export * from '@x/${subpath}';`);
  }
});

describe.each(cases(codecs))('%s', (id, format) => {
  test('says truly what it can do', () => {
    expect(format.directions).toEqual(format.encode ? ['encode', 'decode'] : ['decode']);
    if (!format.encode) expectError(() => encode(id, plain), 'UNSUPPORTED');
  });

  test('refuses an unknown option, and what is not bytes, under its own id', () => {
    expect(expectError(() => decode(id, plain, { nonsense: 1 }), 'INVALID_ARGUMENT').format).toBe(id);
    expect(() => decode(id, 'text' as never)).toThrow(umbrella.CodecError);
  });
});

describe.each(cases(encoders))('%s', (id, format) => {
  // A cipher for file names cannot hold every text.
  const plain = plainFixture('units.xml').subarray(0, id.endsWith('-filename') ? 12 : undefined);

  test('round-trips, and keeps to maxOutputSize', () => {
    const file = encode(id, plain);
    expectBytes(decode(id, file, { maxOutputSize: plain.length }), plain);
    expectError(() => decode(id, file, { maxOutputSize: plain.length - 1 }), 'LIMIT');
  });

  test('takes every level that it lists', () => {
    for (const level of format.options.encode.level?.values ?? [undefined]) {
      expectBytes(decode(id, encode(id, plain, { level })), plain);
    }
  });
});

const having = (...names) => cases(encoders.filter((format) => names.some((name) => name in format)));

test.each(having('decodeInto'))('%s decodes into a buffer', (id, format) => {
  const [file, output] = [encode(id, plain), new Uint8Array(plain.length)];
  expect(format.decodeInto(file, output)).toEqual({ written: plain.length, consumed: file.length });
  expectBytes(output, plain);
});

test.each(having('decodeInto'))('%s knows every decode option there too, but for the limit', (id, format) => {
  for (const name of Object.keys(format.options.decode).filter((name) => name !== 'maxOutputSize')) {
    // A value of no option's type is refused by the option's name only if the option is known.
    const call = () => format.decodeInto(encode(id, plain), new Uint8Array(plain.length), { [name]: new Date() });
    expect(expectError(call, 'INVALID_ARGUMENT').reason).toMatch(new RegExp(`^${name} must be`));
  }
});

test.each(having('createEncodeStream'))('%s streams what the one-shot calls read and write', async (id, format) => {
  expectBytes(decode(id, await through(format.createEncodeStream(), plain)), plain);
  expectBytes(await through(format.createDecodeStream(), encode(id, plain)), plain);
});

test.each(having('identify', 'layoutOf'))('%s re-creates its own file from what that tells', (id, format) => {
  for (const algorithm of [undefined, ...(format.options.encode.algorithm?.values ?? [])]) {
    const file = encode(id, plain, { algorithm });
    const options = JSON.parse(JSON.stringify({ ...format.layoutOf?.(file), ...format.identify?.(file) }));
    expectBytes(encode(id, plain, options), file);
  }
});

test('an id that is unknown, or of the other kind, is refused', () => {
  expect(expectError(() => decode('zip' as never, plain), 'INVALID_ARGUMENT').message).toContain('yaz0');
  expect(expectError(() => encode('meg' as never, plain), 'INVALID_ARGUMENT').message).toContain('createArchive');
  expect(expectError(() => umbrella.createArchive('lz4' as never), 'INVALID_ARGUMENT').message).toContain('encode');
});
