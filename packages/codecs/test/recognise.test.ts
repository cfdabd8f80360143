import { expectBytes, fromText, plainFixture } from '@x/testkit';
import { describe, expect, test } from 'vitest';
import { decode, detect, encode } from '../src/index';
import { bestFormat, formatToWrite, namedFormat, rankFormats } from '../src/internal';

const plain = plainFixture('units.xml');
const head = fromText('data');

/** A made-up format that says the same of every file. */
const format = (id, confidence?, fields = {}) =>
  ({ kind: 'codec', id, extensions: ['.arc'], directions: ['encode'], detect: () => confidence, ...fields }) as never;
const idOf = (found) => found?.format?.id ?? found?.id;

test('a candidate carries options only when it needs some', () => {
  const big = encode('prs', plain, { byteOrder: 'big' });
  const [best] = detect(big);
  expect(best).toStrictEqual({ format: 'prs', confidence: 'likely', options: { byteOrder: 'big' } });
  expectBytes(decode(best.format, big, best.options), plain);
  expect(detect(encode('prs', plain))[0]).toStrictEqual({ format: 'prs', confidence: 'likely' });
});

test.each([
  ['likely', 'certain', true],
  ['certain', 'certain', true],
  ['certain', 'likely', false],
])('of a plain reading that is %s and a variant that is %s, the variant wins: %s', (own, confidence, wins) => {
  const both = format('a', own, { detectVariant: () => ({ confidence, options: { odd: true } }) });
  expect(bestFormat([both], head)?.options).toEqual(wins ? { odd: true } : undefined);
});

test('two likely formats are no answer, unless the name picks one', () => {
  const formats = [format('a', 'likely'), format('b', 'likely', { extensions: ['.b'] })];
  expect(bestFormat(formats, head)).toBeUndefined();
  expect(idOf(bestFormat(formats, head, { name: 'x.B' }))).toBe('b');
});

describe('formats that share an extension', () => {
  const name = 'x.arc';

  test('are told apart by content', () => {
    expect(idOf(bestFormat([format('a'), format('b', 'possible')], head, { name }))).toBe('b');
    expect(bestFormat([format('a', 'possible'), format('b', 'possible')], head, { name })).toBeUndefined();
  });

  test('give a damaged file to the one whose magic number it has, or to none', () => {
    const formats = [format('a', undefined, { magics: ['AAAA'] }), format('b', undefined, { magics: ['da'] })];
    const named = (start) => namedFormat(formats, rankFormats(formats, start, 4, name), start, name);
    expect(idOf(named(head))).toBe('b');
    expect(named(fromText('else'))).toBeUndefined();
  });

  test('are written as the first of the right kind', () => {
    const formats = [
      format('read-only', undefined, { directions: ['decode'] }),
      format('archive', undefined, { kind: 'archive' }),
      format('codec'),
      format('later'),
    ];
    expect(idOf(formatToWrite(formats, name, 'codec'))).toBe('codec');
    expect(idOf(formatToWrite(formats, name, 'archive'))).toBe('archive');
  });
});
