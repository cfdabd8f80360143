import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  javaReader,
  mixed,
  noise,
  plainFixture,
  testContainer,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as lz4 from '../src';
import * as node from '../src/node';
import { HALLO, HALLO_BLOCK, join, pushThrough } from './helpers';

const formatOf = (id) => lz4.formats.find((format) => format.id === id);
const units = plainFixture('units.xml');

for (const format of ['lz4-java', 'lz4-hadoop', 'lz4-apple']) {
  testContainer(formatOf(format), {
    encode: (options) => node.createCompressStream({ ...options, format }),
    decode: (options) => node.createDecompressStream({ ...options, format }),
  });

  it(`${format} has the same bytes from worker threads`, async () => {
    const data = mixed(700_000);
    const pieces = await node.createCompressStream({ format, threads: 2 }).end(data).toArray();
    expectBytes(join(pieces), formatOf(format).encode(data));
  });
}

it.each([
  ['lz4-java', 'units.flushed.lz4java', units],
  ['lz4-java', 'units.64.lz4java', units.subarray(0, 900)],
  ['lz4-hadoop', 'units.lz4hadoop', units],
  ['lz4-hadoop', 'mesh.chunks.lz4hadoop', plainFixture('mesh.bin')],
  ['lz4-apple', 'units.linked.bv4', units],
  ['lz4-apple', 'units.stored-history.bv4', units],
])('%s detects and reads %s, whole and in small chunks', (format, name, plain) => {
  const file = fixture(name);
  expect(lz4.formats.filter(({ detect }) => detect(file, file.length)).map(({ id }) => id)).toEqual([format]);
  expectBytes(formatOf(format).decode(file), plain);
  expectBytes(
    pushThrough(lz4.createDecoder({ format }), file, () => 7),
    plain,
  );
});

const JAVA = '4c5a34426c6f636b';
const JAVA_END = `${JAVA} 16 00000000 00000000 00000000`;
/** The header of a block, after its magic number, and the block, for 35 bytes of `HALLO`. */
const JAVA_BLOCK = '10000000 23000000 37cd360e 6f48414c4c4f200600055048414c4c4f';
const APPLE_BLOCK = `62763431 3b000000 10000000 ${HALLO_BLOCK}`;

it.each([
  ['lz4-java', HALLO.subarray(0, 35), `${JAVA} 26 ${JAVA_BLOCK} ${JAVA_END}`],
  ['lz4-java', new Uint8Array(0), JAVA_END],
  ['lz4-hadoop', HALLO, `0000003b 00000010 ${HALLO_BLOCK}`],
  ['lz4-hadoop', new Uint8Array(0), '00000000'],
  ['lz4-apple', HALLO, `${APPLE_BLOCK} 62763424`],
  ['lz4-apple', fromText('A'), '6276342d 01000000 41 62763424'],
  ['lz4-apple', new Uint8Array(0), '62763424'],
])('%s writes what its readers expect (%#)', (id, plain, file) => {
  expectBytes(formatOf(id).encode(plain), fromHex(file));
});

it.each([
  ['lz4-java', 'no bytes', '', 'TRUNCATED'],
  ['lz4-java', 'a missing end mark', `${JAVA} 26 ${JAVA_BLOCK}`, 'TRUNCATED'],
  ['lz4-java', 'an unknown type', `${JAVA} 36 ${JAVA_BLOCK} ${JAVA_END}`, 'CORRUPT'],
  ['lz4-java', 'a stored block of two sizes', `${JAVA} 16 ${JAVA_BLOCK} ${JAVA_END}`, 'CORRUPT'],
  ['lz4-java', 'a size over the bound', `${JAVA} 20 10000000 01040000 00000000`, 'CORRUPT'],
  ['lz4-java', 'one size of zero', `${JAVA} 26 01000000 00000000 00000000 00`, 'CORRUPT'],
  ['lz4-java', 'a high checksum bit', `${JAVA} 26 ${JAVA_BLOCK.replace('360e', '361e')} ${JAVA_END}`, 'CHECKSUM'],
  ['lz4-java', 'an end mark with a checksum', `${JAVA} 16 00000000 00000000 01000000`, 'CORRUPT'],
  ['lz4-java', 'bytes after the end', `${JAVA_END} 00`, 'CORRUPT'],
  ['lz4-hadoop', 'a missing chunk', `0000003c 00000010 ${HALLO_BLOCK}`, 'TRUNCATED'],
  ['lz4-hadoop', 'a chunk that passes its block', `0000003a 00000010 ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4-hadoop', 'a chunk that stops short', '00000002 00000002 2041', 'CORRUPT'],
  ['lz4-hadoop', 'a negative size', `8000003b 00000010 ${HALLO_BLOCK}`, 'CORRUPT'],
  ['lz4-hadoop', 'a match into the chunk before', `0000003f 00000010 ${HALLO_BLOCK} 00000004 00010000`, 'CORRUPT'],
  ['lz4-apple', 'LZFSE', '62767832 00000000', 'BAD_MAGIC'],
  ['lz4-apple', 'a missing end mark', APPLE_BLOCK, 'TRUNCATED'],
  ['lz4-apple', 'an unknown tag', `${APPLE_BLOCK} 62763432`, 'CORRUPT'],
  ['lz4-apple', 'a size that no block could reach', '62763431 ffffff3f 01000000 00 62763424', 'CORRUPT'],
])('%s refuses %s', (id, _fault, bytes, code) => {
  expect(expectError(() => formatOf(id).decode(fromHex(bytes)), code).format).toBe(id);
});

it("keeps an incompressible chunk within Hadoop's buffer", () => {
  const view = new DataView(lz4.compressHadoop(noise(300_000)).buffer);
  expect(view.getUint32(0)).toBe(261100);
  expect(view.getUint32(4)).toBeLessThanOrEqual(262144);
});

it("keeps the bound on an lz4-java file's blocks", () => {
  expect(formatOf('lz4-java').layoutOf(lz4.compressJava(units, { blockSize: 5000 }))).toEqual({ blockSize: 8192 });
});

const readWithJava = javaReader('lz4-java', 'net.jpountz.lz4.LZ4BlockInputStream');

it.skipIf(!readWithJava)('lz4-java reads what we write', { timeout: 120_000 }, () => {
  // The last block is too short for a stripe of the hash.
  const plain = join(mixed(4 * 65536), noise(65536 + 9));
  expectBytes(readWithJava(lz4.compressJava(plain)), plain);
});

describe('a legacy frame', () => {
  const { layoutOf, lostLayoutOf } = formatOf('lz4-legacy');
  const frame = lz4.compressLegacy(HALLO);
  const size = fromHex('3b000000');
  const zeros = (count) => new Uint8Array(count);

  function expectRead(file, plain, frames) {
    expectBytes(lz4.decompressLegacy(file), plain);
    expectBytes(lz4.decompress(file), plain);
    expectBytes(join([...lz4.decompressFrames(file)]), plain);
    expect(lz4.listFrames(file)).toHaveLength(frames);
    expectBytes(
      pushThrough(lz4.createDecoder({ format: 'lz4-legacy' }), file, () => 1 + (file.length >> 10)),
      plain,
    );
  }

  it.each([0, 1, 2, 3, 4, 5, 512])('may be followed by %i zeros, with or without its size before them', (count) => {
    expectRead(join(frame, zeros(count)), HALLO, 1);
    expectRead(join(frame, size, zeros(count)), HALLO, 1);
    expectRead(join(frame, zeros(count), frame, size), join(HALLO, HALLO), 2);
  });

  it('may be followed by a size that is too large for a length', () => {
    const plain = zeros(9e6);
    expectRead(lz4.compressLegacy(plain, { appendSize: true }), plain, 1);
  });

  it('may have a block whose length is the size so far', () => {
    const first = lz4.compressLegacy(noise(16));
    expectRead(join(first, frame.subarray(4)), join(noise(16), HALLO), 1);
  });

  it('is refused with another size, or with other bytes after the zeros', () => {
    expectError(() => lz4.decompressLegacy(join(frame, fromHex('3c000000'))), 'TRUNCATED');
    expectError(() => lz4.listFrames(join(frame, fromHex('3c000000'))), 'TRUNCATED');
    expectError(() => lz4.decompressLegacy(join(frame, zeros(8), HALLO)), 'CORRUPT');
  });

  it('keeps its size word in its layout, and says that it loses the zeros', () => {
    expectBytes(lz4.compressLegacy(HALLO, layoutOf(join(frame, size))), join(frame, size));
    expect(layoutOf(frame)).toEqual({});
    expect(lostLayoutOf(join(frame, size))).toEqual([]);
    expect(lostLayoutOf(join(frame, zeros(12)))).toEqual(['the 12 zero bytes after the frame']);
  });
});

it.each([
  ['snappy-framed', '\xff\x06\0\0sNaPpY', 'decompressFramed from @x/snappy'],
  ['snappy-xerial', '\x82SNAPPY\0', 'decompressXerial from @x/snappy'],
  ['lzop', '\x89LZO\0\r\n\x1a\n', 'decompressLzop from @x/lzo'],
])('every decoder names %s by its magic number', (id, magic, call) => {
  for (const { decode } of lz4.formats) {
    const file = join(Buffer.from(magic, 'latin1'), noise(50));
    expect(() => decode(file)).toThrow(
      expect.objectContaining({ looksLike: id, message: expect.stringContaining(call) }),
    );
  }
});
