import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  noise,
  outcomeOf,
  periodic,
  plainFixture,
  seededRandom,
  testCodec,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as lz4 from '../src';
import { HALLO, HALLO_BLOCK, join, sequencesOf } from './helpers';

const units = plainFixture('units.xml');
const formatOf = (id) => lz4.formats.find((format) => format.id === id);
const CHUNKED = ['lz4-legacy', 'lz4net-stream', 'lz4-minimal', 'lz4-pickle', 'lz4-hadoop'];

for (const { id, encode, decode } of lz4.formats.slice(2)) {
  const sizes = [0, 1, 12, 13, 255, 256, 300, 65535, 65536, 66_000, 140_000];
  testCodec(id, { encode, decode, whenCut: CHUNKED.includes(id) ? 'prefix' : undefined, sizes, onlySizes: true });
}
testCodec('lz4-helper in two passes', {
  encode: (data) => lz4.compressHelper(data, { passes: 2 }),
  decode: lz4.decompressHelper,
  sizes: [0, 1, 70_000],
  onlySizes: true,
});

it('detects an lz4net stream that starts with stored chunks', () => {
  const file = fixture('lz4net-stream.units.fast.bin');
  expect(formatOf('lz4net-stream').detect(file, file.length)).toBe('likely');
});

it.each([
  ['lz4-sized', 'sized.units.napi-dict.bin', units, { dictionary: fixture('dict.bin') }],
  ['mozlz4', 'mozlz4.units.jsonlz4', units],
  ['lz4-pickle', 'pickle.units.bin', units],
  ['lz4net-wrap', 'lz4net-wrap.units.bin', units],
  ['lz4net-wrap', 'lz4net-wrap.trailing.bin', HALLO],
  ['lz4net-stream', 'lz4net-stream.units.fast.bin', units],
  ['lz4net-stream', 'lz4net-stream.empty-chunks.bin', HALLO],
  ['lz4-minimal', 'minimal.units.512x3.bin', units],
  ['lz4-helper', 'helper.units.p1.bin', units],
])('%s reads %s', (id, name, plain, options) => {
  expectBytes(formatOf(id).decode(fixture(name), options), plain);
});

it.each([
  ['lz4-legacy', '02214c18 10000000', '02214c18'],
  ['lz4-sized', '3b000000', '00000000 00'],
  ['mozlz4', '6d6f7a4c7a343000 3b000000', '6d6f7a4c7a343000 00000000 00'],
  ['lz4-pickle', '40 2b', ''],
  ['lz4net-wrap', '3b000000 10000000', '00000000 00000000'],
  ['lz4net-stream', '01 3b 10', ''],
  ['lz4-minimal', '10000000', ''],
  ['lz4-helper', '01 01 3b', '01 00 00'],
])('%s writes the header that its readers expect', (id, header, empty) => {
  expectBytes(formatOf(id).encode(HALLO), fromHex(header + HALLO_BLOCK));
  expectBytes(formatOf(id).encode(new Uint8Array(0)), fromHex(empty));
});

it.each([
  ['lz4-legacy', '04224d18 6470b9 00000000 055dcc02', 'BAD_MAGIC'],
  ['lz4-sized', `ffffff3f ${HALLO_BLOCK}`, 'TRUNCATED'],
  ['lz4-sized', `3b000000 ${HALLO_BLOCK} 0100 00`, 'CORRUPT'],
  ['mozlz4', '6d6f7a4c7a343100 00000000 00', 'BAD_MAGIC'],
  ['lz4-pickle', `41 2b ${HALLO_BLOCK}`, 'UNSUPPORTED'],
  ['lz4net-wrap', `3b000080 10000000 ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4net-stream', `05 3b 10 ${HALLO_BLOCK}`, 'UNSUPPORTED'],
  ['lz4net-stream', `01 0f 10 ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4net-stream', '80'.repeat(11), 'CORRUPT'],
  ['lz4-minimal', '01000000 00', 'CORRUPT'],
  ['lz4-minimal', `10000080 ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4-helper', `03 01 3b ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4-helper', `01 09 3b ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4-helper', `02 01 01 ${HALLO_BLOCK}`, 'CORRUPT'],
])('%s refuses %s', (id, bytes, code) => {
  expectError(() => formatOf(id).decode(fromHex(bytes)), code);
});

it.each([
  ['a pickle with a wide field', lz4.decompressPickle, `c0 2b000000 ${HALLO_BLOCK}`, HALLO],
  ['an empty mozlz4 without a block', lz4.decompressMozlz4, '6d6f7a4c7a343000 00000000', new Uint8Array(0)],
  ['a minimal stream with an end mark', lz4.decompressMinimal, `10000000 ${HALLO_BLOCK} 00000000 ff`, HALLO],
])('accepts %s', (_name, decode, bytes, plain) => {
  expectBytes(decode(fromHex(bytes)), plain);
});

it("never copies from what IonKiwi's ring has overwritten, wherever the flushes fall", () => {
  const random = seededRandom(8);
  let links = 0;
  for (let run = 0; run < 60; run++) {
    const [blockSize, ringBufferSlots] = [50 + random(400), 1 + random(4)];
    const encoder = lz4.createEncoder({ format: 'lz4-minimal', blockSize, ringBufferSlots, level: run % 2 ? 1 : 9 });
    const data = periodic(6000, 20 + random(blockSize * ringBufferSlots), run);
    // Which plain position each byte of the reader's ring holds.
    const ring = Array(blockSize * ringBufferSlots).fill(-1);
    for (let at = 0, slot = 0; at < data.length; ) {
      const plain = data.subarray(at, at + (random(2) ? blockSize : 1 + random(blockSize)));
      const block = join([...encoder.push(plain)], encoder.flush()).subarray(4);
      ring.fill(-1, slot, slot + blockSize);
      for (const { start, distance } of sequencesOf(block).filter(({ start, distance }) => distance > start)) {
        expect(ring).toContain(at + start - distance);
        links++;
      }
      for (let i = 0; i < plain.length; i++) ring[slot++] = at++;
      if (ring.length - slot < blockSize) slot = 0;
    }
  }
  expect(links).toBeGreaterThan(100);
});

describe.each(lz4.formats.map(({ id }) => id))('%s', (id) => {
  const { encode, decode, detect } = formatOf(id);

  it('is named, with its function, when it is given to another decoder', () => {
    const file = encode(units);
    const [name] = Object.entries(lz4).find(([, value]) => value === decode);
    for (const other of lz4.formats.filter((format) => format.id !== id)) {
      const outcome = outcomeOf(() => other.decode(file));
      if (id === 'lz4-legacy' && other.id === 'lz4') expectBytes(outcome, units);
      // Anything that starts with a zero is a sound pickle, a stored one.
      else if (id === 'lz4-hadoop' && other.id === 'lz4-pickle') expectBytes(outcome, file.subarray(1));
      else {
        expect(outcome.looksLike, other.id).toBe(id);
        expect(outcome.message).toMatch(new RegExp(`for this data, call ${name}$`));
        expect(outcome.reason).not.toContain('call');
      }
    }
  });

  it('is not taken for another container when it passes the limit', () => {
    for (const read of id === 'lz4-legacy' ? [decode, lz4.decompress] : [decode]) {
      const error = expectError(() => read(encode(units), { maxOutputSize: 9 }), 'LIMIT');
      expect([error.option, error.looksLike]).toEqual(['maxOutputSize', undefined]);
    }
  });

  it('is not taken for another container when it is cut', () => {
    const sizes = [1, 3, 16, 64, 257, 258, 259, 513, 769];
    for (const plain of sizes.flatMap((size) => [new Uint8Array(size), mixed(size, size), noise(size, size)])) {
      const file = encode(plain);
      for (let length = 0; length < file.length; length++) {
        expect(outcomeOf(() => decode(file.subarray(0, length))).looksLike, `${plain.length}`).toBeUndefined();
      }
    }
  });

  it('is detected, whole or by its head, and as nothing else', () => {
    const file = encode(mixed(300_000));
    for (const head of [file, file.subarray(0, 4096)]) {
      const found = lz4.formats.filter((format) => format.detect(head, file.length));
      expect(found.map((format) => format.id)).toEqual([id]);
      expect(detect(head, file.length)).not.toBe('possible');
    }
  });

  it('is detected wherever its head ends', () => {
    const file = encode(mixed(300_000));
    for (let length = 3000; length < 4000; length++) {
      const found = lz4.formats.filter((format) => format.detect(file.subarray(0, length), file.length));
      expect(
        found.map((format) => format.id),
        `${length}`,
      ).toEqual([id]);
    }
  });

  it('is told from Zstandard by what follows a skippable frame', () => {
    const skippable = lz4.createSkippableFrame(HALLO);
    const found = [lz4.compress(HALLO), fromHex('28b52ffd 0000'), new Uint8Array(0)].map((next) => {
      const file = join(skippable, next);
      return detect(file, file.length);
    });
    expect(found).toEqual(id === 'lz4' ? ['certain', undefined, 'possible'] : Array(3).fill(undefined));
  });

  it('is not seen in plain data or noise', () => {
    const plain = ['units.xml', 'mesh.bin', 'tiles.bin', 'tiny.bin'].map(plainFixture);
    const noises = Array.from({ length: 300 }, (_, seed) => noise(seed * 7, seed));
    for (const data of [...plain, ...noises, new Uint8Array(5000), new Uint8Array(5000).fill(255)]) {
      expect(detect(data, data.length)).toBeUndefined();
      expect(detect(data, 1e7)).toBeUndefined();
    }
  });
});

it('writes linked blocks of one byte without indexing a window for each', () => {
  const data = mixed(260_000);
  expectBytes(lz4.decompressMinimal(lz4.compressMinimal(data, { level: 9, blockSize: 1 })), data);
});

it('names the container, and not the limit, when it reads a magic number as a size', () => {
  const error = expectError(() => lz4.decompressSized(lz4.compressMozlz4(noise(6e6))), 'BAD_MAGIC');
  expect([error.option, error.looksLike]).toEqual([undefined, 'mozlz4']);
});

it('does not call Zstandard behind a skippable frame an LZ4 frame', () => {
  const hintFor = (next) =>
    outcomeOf(() => lz4.decompressMozlz4(join(lz4.createSkippableFrame(HALLO), next))).looksLike;
  expect([lz4.compress(HALLO), fromHex('28b52ffd 0000')].map(hintFor)).toEqual(['lz4', undefined]);
});

it.each([
  ['lz4net-wrap', `3b000000 10000000 ${HALLO_BLOCK}`],
  ['lz4-minimal', `10000000 ${HALLO_BLOCK} 00000000`],
])('%s says where it ends when other bytes follow', (id, bytes) => {
  const { decodeInto } = formatOf(id);
  const file = fromHex(bytes);
  const output = new Uint8Array(HALLO.length);
  expect(decodeInto(join(file, HALLO), output)).toEqual({ written: HALLO.length, consumed: file.length });
  expectBytes(output, HALLO);
  expectError(() => decodeInto(file, output.subarray(1)), 'OUTPUT_TOO_SMALL');
});
