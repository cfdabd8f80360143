import { expectError, fromHex, fromText, mixed, mutate, noise, plainFixture, seededRandom } from '@x/testkit';
import { expect, test } from 'vitest';
import { type CodecFormat, detect, encode, formats } from '../src/index';

const plain = plainFixture('units.xml');
const detectable = (formats as readonly CodecFormat[]).filter((format) => format.encode && format.detect);
const claims = (data, options?) => detect(data, options).filter(({ confidence }) => confidence !== 'possible');

test.each(detectable.map(({ id }) => id))('a %s file is put first, and no other format claims it', (id) => {
  for (const data of [plain, plainFixture('tiles.bin'), plainFixture('mesh.bin')]) {
    const file = encode(id as never, data);
    expect(detect(file)[0].format).toBe(id);
    expect(claims(file).slice(1)).toEqual([]);
  }
});

test('text, images, runs and noise are never claimed, whatever their first byte', () => {
  const bodies = [plain, plainFixture('tiles.bin'), plainFixture('mesh.bin'), new Uint8Array(999), mixed(3000)];
  for (let first = 0; first < 256; first++) {
    for (const body of [...bodies, noise(40, first), noise(5000, first), fromText('A short line of text.\n')]) {
      expect(claims(Buffer.concat([Uint8Array.of(first), body])), `first byte ${first}`).toEqual([]);
    }
  }
});

test.each(['lz4', 'zstd'] as const)('a skippable frame is told by the %s frame after it', (format) => {
  const skippable = fromHex('502a4d18 02000000 6869');
  expect(detect(Buffer.concat([skippable, encode(format, plain)]))).toEqual([{ format, confidence: 'certain' }]);
  expect(claims(skippable)).toEqual([]);
});

test('no damage makes it throw', () => {
  const random = seededRandom(8);
  for (const { id } of detectable) {
    const file = encode(id as never, plain.subarray(0, 600));
    for (let round = 0; round < 40; round++) {
      const mutant = mutate(file, random).subarray(0, random(2) ? undefined : random(24));
      expect(() => detect(mutant), id).not.toThrow();
    }
  }
});

test('a magic number is enough in the head of a large file', () => {
  const head = encode('yaz0', plain).subarray(0, 64);
  expect(detect(head, { size: 2 ** 33 })[0]).toEqual({ format: 'yaz0', confidence: 'certain' });
  expectError(() => detect(head, { size: 63 }), 'INVALID_ARGUMENT');
});

test('a name bears out the content, but proves nothing alone', () => {
  const tiny = encode('prs', fromText('tiny'));
  expect(detect(tiny)).toContainEqual({ format: 'prs', confidence: 'possible' });
  expect(detect(tiny, { name: 'A.PRS' })[0]).toEqual({ format: 'prs', confidence: 'likely' });
  expect(claims(plain, { name: 'a.prs' })).toEqual([]);
});
