import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromHex } from '@x/testkit';
import { afterAll, expect, test } from 'vitest';
import { suggestion } from '../src/suggest';
import { printable, toJson } from '../src/text';
import { parseInteger, parseValue } from '../src/values';

const parse = (spec, text, name = 'option') => parseValue('format', name, { help: '', ...spec }, text);

test.each([
  ['010', 10],
  ['0x1F', 31],
  ['0X1b', 27],
  ['-3', -3],
  ['64K', 65536],
  ['4MiB', 4 << 20],
  ['', undefined],
  ['1.5', undefined],
  ['1e3', undefined],
  ['1a2b', undefined],
  ['9'.repeat(20), undefined],
])('the integer %j is %s', (text, value) => expect(parseInteger(text)).toBe(value));

test('values take the type of their option', () => {
  expect(parse({ type: 'boolean' }, undefined)).toBe(true);
  expect(parse({ type: 'boolean' }, 'No')).toBe(false);
  expect(parse({ type: 'choice', values: [65536, 'max'] }, '64k')).toBe(65536);
  expect(parse({ type: 'integer', values: ['max'] }, 'MAX')).toBe('max');
  expect(parse({ type: 'integer' }, 'Infinity')).toBe(Infinity);
  expect(parse({ type: 'strings' }, '.mp4, .flv')).toEqual(['.mp4', '.flv']);
  expect(parse({ type: 'strings' }, '')).toEqual([]);
  expect(() => parse({ type: 'boolean' }, 'maybe')).toThrow('it takes true | false');
  expect(() => parse({ type: 'integer', max: 12 }, '13')).toThrow('it takes 0..12');
  expect(() => parse({ type: 'integer' }, undefined)).toThrow('needs a value');
});

const folder = mkdtempSync(join(tmpdir(), 'xcodec-values-'));
afterAll(() => rmSync(folder, { recursive: true }));

function parseFile(name, content) {
  writeFileSync(join(folder, 'file'), content);
  return new Uint8Array(parse({ type: 'bytes' }, `@${join(folder, 'file')}`, name) as Uint8Array);
}

const HEX = '00112233445566778899aabbccddeeff';

test.each([
  ['a line', `${HEX}\r\n`],
  ['UTF-8 with a mark', `\ufeff0x${HEX.toUpperCase()}`],
  ['UTF-16', Buffer.from(`\ufeff${HEX}\r\n`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(HEX, 'utf16le').swap16()],
  ['raw bytes', fromHex(HEX)],
])('a key file may be %s', (_, content) => expect(parseFile('key', content)).toEqual(fromHex(HEX)));

test.each([
  ['32768GLB', '32768GLB'],
  ['@é \r\n', '@é '],
  [Buffer.from('\ufeffbeef\n', 'utf16le'), 'beef'],
])('a key that is text is read from file %#, without the end of its line', (content, key) => {
  writeFileSync(join(folder, 'file'), content);
  expect(parse({ type: 'string' }, `@${join(folder, 'file')}`, 'key')).toBe(key);
});

test('a suggestion is found among more names than a call takes arguments', () => {
  const names = Array.from({ length: 500_000 }, (_, i) => `${i}`);
  expect(suggestion('nomatch', [...names, 'nomatsh'], 'none')).toBe('; did you mean nomatsh?');
});

test('a dictionary is never read as hex', () => expect(parseFile('dictionary', 'beef')).toHaveLength(4));

test('control characters become text, and JSON keeps their meaning', () => {
  const name = 'a\x1b[2J\x9b\n\u202e表';
  expect(printable(name)).toBe('a\\u001b[2J\\u009b\\u000a\\u202e表');
  expect(toJson(name)).toMatch(/^[ -~表]+\n$/);
  expect(JSON.parse(toJson({ name }))).toEqual({ name });
});
