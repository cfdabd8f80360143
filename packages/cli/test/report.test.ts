import { encode, formats } from '@x/codecs';
import { plainFixture } from '@x/testkit';
import { expect, test } from 'vitest';
import { put, succeed, tree, xcodec } from './run';

const plain = plainFixture('units.xml');
const szs = encode('yaz0', plain, { algorithm: 'nintendo', alignment: 128 });

test('info tells the format, the sizes, the header and the encoder', () => {
  put({ 'a.arc': szs });
  const { text } = succeed('info a.arc');
  expect(text).toMatch(/format +yaz0: Nintendo Yaz0\n/);
  expect(text).toMatch(/plain size +12,256 bytes\n/);
  expect(text).toMatch(/encoder +algorithm=nintendo alignment=128 \(byte for byte\)\n/);
});

test('info --json has a record for every file, good or bad', () => {
  put({ a: szs, b: plain });
  const { status, text } = xcodec('info --json a b');
  expect(status).toBe(1);
  expect(JSON.parse(text)).toMatchObject([
    {
      file: 'a',
      ok: true,
      format: 'yaz0',
      confidence: 'certain',
      size: szs.length,
      plainSize: plain.length,
      ratio: szs.length / plain.length,
      header: { magic: 'Yaz0', alignment: 128 },
      encoder: { algorithm: 'nintendo', alignment: 128 },
    },
    { file: 'b', ok: false, error: { code: 'UNKNOWN_FORMAT' } },
  ]);
});

test.each(['info', 'test'])('%s --json gives standard input as its operand', (command) => {
  expect(JSON.parse(succeed(`${command} --json`, szs).text)).toMatchObject([{ file: '-', ok: true }]);
});

test('a failure before the format is known has none in its record', () => {
  put({
    a: szs,
    'starve.cjs': `globalThis.Uint8Array = new Proxy(Uint8Array, {
      construct: (Real, args) => new Real(...(args[0] >= ${szs.length} ? [-1] : args)),
    });`,
  });
  const [record] = JSON.parse(xcodec('test a --json', undefined, ['-r', './starve.cjs']).text);
  expect(record).toEqual({ file: 'a', ok: false, error: { code: 'LIMIT', message: expect.any(String) } });
});

test('test finds a bad checksum, and writes nothing', () => {
  const bad = encode('gzip', plain);
  bad[bad.length - 6] ^= 1;
  put({ 'bad.gz': bad, good: szs });
  const { status, text } = xcodec('test --json bad.gz good');
  expect(status).toBe(1);
  expect(JSON.parse(text)).toMatchObject([
    { ok: false, error: { code: 'CHECKSUM' } },
    { ok: true, plainSize: plain.length },
  ]);
  expect(tree()).toEqual(['bad.gz', 'good']);
});

test("formats lists the umbrella's whole table, in its order", () => {
  const ids = formats.map(({ id }) => id);
  expect(JSON.parse(succeed('formats --json').text).map(({ id }) => id)).toEqual(ids);
  expect(succeed('formats').text.match(/^[\w-]+(?=: )/gm)).toEqual(ids);
  expect(succeed('formats yaz0').text).toContain('-O level=fast | default | max\n');
});
