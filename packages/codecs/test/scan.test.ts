import zlib from 'node:zlib';
import { fromHex, mixed, noise, seededRandom } from '@x/testkit';
import { expect, test } from 'vitest';
import { decode, encode, formats, scan, unswapN64 } from '../src';
import { withScanning } from '../src/core';
import { N64_ORDERS, N64_START, romOf, setWord, tiles } from './rom';

const SCANNED = formats.filter((format) => format.scan);
const offsetsOf = (hits) => hits.map(({ offset }) => offset);

test('these formats can be found', () => {
  expect(
    SCANNED.map(({ id }) => id)
      .sort()
      .join(' '),
  ).toBe('gzip lz10 lz11 lz4 lz4-apple lz4-java lzop mio0 mozlz4 nds-huffman nds-rle yay0 yaz0 zlib zstd');
});

test.each(SCANNED)('finds 98 in 100 of $id streams, from every level and algorithm, and nothing else', (format) => {
  const { level, algorithm, bits } = format.options.encode;
  const methods = Object.entries({ level, algorithm, bits }).flatMap(([name, spec]) =>
    (spec?.values ?? []).map((value) => ({ [name]: value })),
  );
  const random = seededRandom(7);
  const planted = methods.flatMap((options) =>
    Array.from({ length: 20 }, () => {
      const plain = tiles(256 + 4 * random(1000), random(1e6));
      return { plain, stream: format.encode(plain, options) };
    }),
  );
  const { rom, offsets } = romOf(planted.map(({ stream }) => stream));
  const hits = scan(rom, { onWarning: expect.unreachable });
  expect(hits.length).toBeGreaterThanOrEqual(Math.max(40, 0.98 * planted.length));
  for (const hit of hits) {
    const { plain, stream } = planted[offsets.indexOf(hit.offset)];
    expect(hit).toMatchObject({ format: format.id, plainSize: plain.length });
    expect(hit.size).toBeLessThanOrEqual(stream.length);
    expect(Buffer.compare(decode(hit.format, rom.subarray(hit.offset, hit.offset + hit.size)), plain)).toBe(0);
  }
});

test.each(SCANNED)('$id: neighbours are two hits, and a cut stream is none', ({ id }) => {
  const stream = encode(id, tiles(2000));
  const size = stream.length;
  const hits = scan(Buffer.concat([noise(3), stream, stream, stream.subarray(0, -1)]), { step: 1, formats: [id] });
  expect(hits).toEqual([3, 3 + size].map((offset) => ({ offset, format: id, size, plainSize: 2000, pointers: [] })));
});

test.each(['gzip', 'zlib', 'lz4', 'lz4-java', 'lzop'])('%s with a wrong checksum is no hit', (id) => {
  const stream = encode(id, noise(500), id === 'lz4' ? { contentChecksum: true } : {});
  expect(scan(stream)).toHaveLength(1);
  stream[250] ^= 1;
  expect(scan(stream)).toEqual([]);
});

test('finds zlib of every window size, level and kind of block', () => {
  const { Z_FIXED, Z_HUFFMAN_ONLY, Z_DEFAULT_STRATEGY } = zlib.constants;
  const streams = Array.from({ length: 420 }, (_, i) =>
    zlib.deflateSync(mixed(1 + 3 * i, i), {
      windowBits: 9 + (i % 7),
      level: i % 10,
      strategy: [Z_FIXED, Z_HUFFMAN_ONLY, Z_DEFAULT_STRATEGY][i % 3],
    }),
  );
  const { rom, offsets } = romOf(streams);
  expect(offsetsOf(scan(rom))).toEqual(offsets);
});

test('measures a Zstandard frame whose window is too large to hold', () => {
  const run = (isLast) => fromHex(`${isLast ? '03' : '02'} 00 10 07`);
  const blocks = Array.from({ length: 512 }, (_, i) => run(i === 511));
  const frame = Buffer.concat([fromHex('28 b5 2f fd a0 00 00 00 04'), ...blocks]);
  expect(scan(frame)).toMatchObject([{ format: 'zstd', size: frame.length, plainSize: 1 << 26 }]);
  expect(scan(frame.with(8, 5))).toEqual([]);
});

test('options choose the formats, the step, the sizes and the pointer base', () => {
  const streams = [encode('lz10', tiles(1000)), encode('yaz0', tiles(100)), encode('lz10', noise(31))];
  const { rom, offsets } = romOf(streams);
  const [first, second] = offsets;
  setWord(rom, 8, 0x08000000 + first);
  setWord(rom, 16, 0x08000000 + first);
  setWord(rom, 20, 0x02000000 + second);
  setWord(rom, 25, 0x08000000 + second);
  expect(scan(rom).map(({ pointers }) => pointers)).toEqual([[8, 16], []]);
  expect(scan(rom, { pointerBase: 0x02000000 }).map(({ pointers }) => pointers)).toEqual([[], [20]]);
  expect(offsetsOf(scan(rom, { formats: ['yaz0'] }))).toEqual([second]);
  expect(offsetsOf(scan(rom, { minSize: 101 }))).toEqual([first]);
  expect(offsetsOf(scan(rom, { minSize: 31 }))).toEqual(offsets);
  expect(offsetsOf(scan(rom, { maxOutputSize: 999 }))).toEqual([second]);
  expect(offsetsOf(scan(rom.subarray(1)))).toEqual([second - 1]);
  expect(offsetsOf(scan(rom.subarray(1), { step: 1 }))).toEqual([first - 1, second - 1]);
  expect(offsetsOf(withScanning(formats.filter(({ id }) => id === 'lz10')).scan(rom))).toEqual([first]);
});

test.each([{ formats: ['prs'] }, { formats: ['nope'] }, { formats: 'lz10' }, { step: 0 }])('refuses %j', (options) => {
  expect(() => scan(noise(9), options)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

test.each(Object.entries(N64_ORDERS))('reads a %s image, and leaves it unchanged', (_, reorder) => {
  const { rom, offsets } = romOf([encode('mio0', tiles(999)), encode('yay0', tiles(500))], N64_START);
  const image = Buffer.from(reorder(rom));
  expect(offsetsOf(scan(image))).toEqual(offsets);
  expect(Buffer.compare(unswapN64(image), rom)).toBe(0);
  expect(Buffer.compare(image, reorder(rom))).toBe(0);
});

test('reports progress, and may be called again from there', () => {
  const { rom, offsets } = romOf([encode('lz10', tiles(5000)), encode('lz11', tiles(5000))], noise((1 << 20) - 40));
  const seen = [];
  const onProgress = ({ bytes, totalBytes }) =>
    seen.push([bytes === totalBytes, scan(encode('lz10', noise(9000))).length]);
  expect(offsetsOf(scan(rom, { onProgress }))).toEqual(offsets);
  expect(seen).toEqual([
    [false, 1],
    [true, 1],
  ]);
});

test.each(['00', '10', '11', '24', '28', '30', 'ff'])('a long fill of %s hides nothing', (byte) => {
  const { rom, offsets } = romOf(
    ['lz10', 'lz11', 'nds-rle', 'nds-huffman'].map((id) => encode(id, tiles(999))),
    Buffer.alloc(1 << 21, byte, 'hex'),
  );
  expect(offsetsOf(scan(rom, { onWarning: expect.unreachable }))).toEqual(offsets);
});

test('false starts do not take quadratic time or hide other formats, and the user is told', () => {
  const { rom, offsets } = romOf([encode('lz10', tiles(999))], Buffer.alloc(7 << 18, fromHex('78 01 00 ff ff 00 00')));
  let trials = 0;
  const { scan: rule, ...entry } = formats.find(({ id }) => id === 'zlib');
  const open = (data, limit) => (offset) => {
    trials++;
    return rule.open(data, limit)(offset);
  };
  const warnings = [];
  const counted = withScanning([{ ...entry, scan: { ...rule, open } }, formats.find(({ id }) => id === 'lz10')]);
  expect(offsetsOf(counted.scan(rom, { onWarning: (text) => warnings.push(text) }))).toEqual(offsets);
  expect(trials).toBeLessThan(1000);
  expect(warnings).toEqual([expect.stringMatching(/^zlib has too many false starts/)]);
});

test('finds nothing in data that holds nothing', () => {
  for (const data of [noise(0), noise(1), noise(1 << 21), mixed(1 << 21), tiles(1 << 20)])
    expect(scan(data)).toEqual([]);
});
