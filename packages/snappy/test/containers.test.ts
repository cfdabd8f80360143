import {
  expectBytes,
  expectError,
  fixture,
  fromHex,
  fromText,
  javaReader,
  mixed,
  noise,
  outcomeOf,
  plainFixture,
  testCodec,
  testContainer,
} from '@x/testkit';
import { describe, expect, it } from 'vitest';
import * as snappy from '../src';
import * as node from '../src/node';

const formatOf = (id) => snappy.formats.find((format) => format.id === id);
const units = plainFixture('units.xml');

for (const format of ['snappy-xerial', 'snappy-hadoop']) {
  const { encode, decode } = formatOf(format);
  const sizes = [0, 1, 13, 32768, 32769, 218422, 218423];
  testCodec(format, { encode, decode, whenCut: 'prefix', sizes, onlySizes: true });
  testContainer(formatOf(format), {
    encode: (options) => node.createCompressStream({ ...options, format }),
    decode: (options) => node.createDecompressStream({ ...options, format }),
  });
}

it.each([
  ['snappy-xerial', 'units.xerial', units],
  ['snappy-xerial', 'version-swapped.xerial', units.subarray(0, 900)],
  ['snappy-hadoop', 'units.snappyhadoop', units],
  ['snappy-hadoop', 'mesh.chunks.snappyhadoop', plainFixture('mesh.bin')],
])('%s detects and reads %s', (format, name, plain) => {
  const file = fixture(name);
  expect(snappy.formats.filter(({ detect }) => detect(file, file.length)).map(({ id }) => id)).toEqual([format]);
  expectBytes(formatOf(format).decode(file), plain);
});

const XERIAL = '82534e4150505900 00000001 00000001';
/** The letter A as raw Snappy, behind its length. */
const CHUNK = '00000003 01 00 41';

it.each([
  ['snappy-xerial', 'A', `${XERIAL} ${CHUNK}`],
  ['snappy-xerial', '', XERIAL],
  ['snappy-hadoop', 'A', `00000001 ${CHUNK}`],
  ['snappy-hadoop', '', '00000000'],
])('%s writes "%s" as its readers expect', (id, text, file) => {
  expectBytes(formatOf(id).encode(fromText(text)), fromHex(file));
});

it.each([
  ['snappy-xerial', 'no bytes', '', 'TRUNCATED'],
  ['snappy-xerial', 'part of a length', `${XERIAL} ${CHUNK} 0000`, 'TRUNCATED'],
  ['snappy-xerial', 'a negative length', `${XERIAL} 80000003 010041`, 'CORRUPT'],
  ['snappy-xerial', 'a wrong second header', `${XERIAL} ${XERIAL.replace('5900', '5800')}`, 'CORRUPT'],
  ['snappy-xerial', 'a size that no chunk could reach', `${XERIAL} 00000006 ffffffff03 00`, 'CORRUPT'],
  ['snappy-xerial', 'a copy from the chunk before', `${XERIAL} ${CHUNK} 00000003 04 0101`, 'CORRUPT'],
  ['snappy-hadoop', 'a missing chunk', `00000002 ${CHUNK}`, 'TRUNCATED'],
  ['snappy-hadoop', 'a chunk that passes its block', '00000001 00000004 02 04 4141', 'CORRUPT'],
  ['snappy-hadoop', 'bytes after the elements', '00000001 00000004 010041 00', 'CORRUPT'],
])('%s refuses %s', (id, _fault, bytes, code) => {
  expect(expectError(() => formatOf(id).decode(fromHex(bytes)), code).format).toBe(id);
});

it("keeps an incompressible chunk within Hadoop's buffer", () => {
  const view = new DataView(snappy.compressHadoop(noise(300_000)).buffer);
  expect(view.getUint32(0)).toBe(218422);
  expect(view.getUint32(4)).toBeLessThanOrEqual(262144);
});

describe.each(snappy.formats.map(({ id }) => id))('%s', (id) => {
  const { encode, decode } = formatOf(id);

  it('is named, with its function, when it is given to another decoder', () => {
    const [name] = Object.entries(snappy).find(([, value]) => value === decode);
    for (const other of snappy.formats.filter((format) => format.id !== id)) {
      const { looksLike, message } = outcomeOf(() => other.decode(encode(units)));
      expect(looksLike, other.id).toBe(id);
      expect(message).toMatch(new RegExp(`for this data, call ${name}$`));
    }
  });

  it('is not taken for another container when it is cut or passes the limit', () => {
    for (const file of [new Uint8Array(257), mixed(300), noise(40)].map((plain) => encode(plain))) {
      expect(expectError(() => decode(file, { maxOutputSize: 9 }), 'LIMIT').looksLike).toBeUndefined();
      for (let length = 0; length < file.length; length++) {
        expect(outcomeOf(() => decode(file.subarray(0, length))).looksLike).toBeUndefined();
      }
    }
  });

  it('names the function for an LZ4 frame', () => {
    expect(() => decode(fromHex('04224d18 6470b9 00000000 055dcc02'))).toThrow(/call decompress from @x\/lz4$/);
  });
});

const readWithJava = javaReader('snappy-java', 'org.xerial.snappy.SnappyInputStream');

it.skipIf(!readWithJava)('snappy-java reads what we write', { timeout: 120_000 }, () => {
  const plain = Buffer.concat([mixed(200_000), noise(70_000)]);
  const joined = Buffer.concat([
    snappy.compressXerial(plain),
    snappy.compressXerial(plain, { level: 'max', blockSize: 1e6 }),
  ]);
  expectBytes(readWithJava(joined), Buffer.concat([plain, plain]));
});
