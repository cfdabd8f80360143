import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import {
  canRun,
  expectBytes,
  expectError,
  fixture,
  fromHex,
  mixed,
  pipeThrough,
  plainFixture,
  testCodec,
} from '@x/testkit';
import { streamed, testStreams } from '@x/testkit/stream-suite';
import { describe, expect, it } from 'vitest';
import * as portable from '../src';
import * as node from '../src/index-node';
import * as nodeStreams from '../src/node';

const units = plainFixture('units.xml');
const member = fixture('units.gz');
const MIB = 2 ** 20;

function changed(offset) {
  const copy = member.slice();
  copy[offset < 0 ? copy.length + offset : offset] ^= 1;
  return copy;
}

describe.each([
  ['in Node', node],
  ['elsewhere', portable],
])('gzip %s', (_, { compress, decompress, decompressInto, formats }) => {
  testCodec('gzip', {
    encode: compress,
    decode: decompress,
    decodeInto: decompressInto,
    sizes: [0, 1, 16384, 65536, 65537, 200_000],
    onlySizes: true,
  });

  testStreams('web streams', { ...formats[0], flushes: true });

  it('is read inside a larger file, whatever follows it', () => {
    const file = Buffer.concat([fixture('with-name.gz'), fixture('all-header-fields.gz')]);
    const plain = decompress(file);
    const output = new Uint8Array(plain.length);
    for (const tail of ['', '00', '1f', '1f 8b 07', '41 42 43 44']) {
      const result = decompressInto(Buffer.concat([file, fromHex(tail)]), output.fill(0));
      expect(result).toEqual({ written: plain.length, consumed: file.length });
      expectBytes(output, plain);
    }
  });

  it('finds the same faults when it decodes into a buffer', () => {
    const fields = fixture('all-header-fields.gz');
    const output = new Uint8Array(MIB);
    const files = [changed(0), changed(2), member.with(3, 0x80), changed(-8), changed(-1), fields.with(4, ~fields[4])];
    const codes = ['BAD_MAGIC', 'UNSUPPORTED', 'CORRUPT', 'CHECKSUM', 'CHECKSUM', 'CHECKSUM'];
    files.forEach((file, i) => {
      const { message } = expectError(() => decompress(file), codes[i]);
      expect(expectError(() => decompressInto(file, output), codes[i]).message).toBe(message);
    });
    for (const end of [0, 1, 5, 13, 20, 99, -5, -1])
      expectError(() => decompressInto(fields.subarray(0, end), output), 'TRUNCATED');
  });

  it('names the format that it was given by mistake, and no other', () => {
    const files = [deflateSync(units), deflateRawSync(units), fromHex('28 b5 2f fd 20 00 01 00 00'), units];
    const hints = files.map((file) => expectError(() => decompress(file), 'BAD_MAGIC').looksLike);
    expect(hints).toEqual(['zlib', 'deflate', 'zstd', undefined]);
  });

  it('does not take text for zlib', () => {
    expect(expectError(() => decompress(Buffer.from('x = 1 + 2')), 'BAD_MAGIC').looksLike).toBeUndefined();
  });

  it('says which fields of a header a new file will lack', () => {
    const files = [compress(units), compress(units).with(5, 1), fixture('all-header-fields.gz').slice().fill(0, 4, 8)];
    expect(files.map(formats[0].lostLayoutOf)).toEqual([
      [],
      ['the time in the header'],
      ['the extra field, file name and comment in the header'],
    ]);
  });

  it('writes the same small file as a stream', async () => {
    expectBytes(await streamed(formats[0].createEncodeStream(), units, 999), compress(units));
  });

  it("joins GNU gzip's members, whatever their headers hold, and allows zeros after them", () => {
    const members = [
      fixture('with-name.gz'),
      compress(new Uint8Array(0)),
      fixture('all-header-fields.gz'),
      new Uint8Array(9),
    ];
    expectBytes(decompress(Buffer.concat(members)), Buffer.concat([units, plainFixture('tiles.bin')]));
  });

  it.each([
    ['no bytes', new Uint8Array(0), 'TRUNCATED'],
    ['a zlib stream', fromHex('78 9c 03 00 00 00 00 01'), 'BAD_MAGIC'],
    ['another method', changed(2), 'UNSUPPORTED'],
    ['a reserved block type', fromHex('1f 8b 08 00 00 00 00 00 00 03 07 00'), 'CORRUPT'],
    ['a wrong CRC', changed(-8), 'CHECKSUM'],
    ['a wrong size', changed(-1), 'CHECKSUM'],
    ['a cut second member', Buffer.concat([member, member.subarray(0, 100)]), 'TRUNCATED'],
    ['other bytes after a member', Buffer.concat([member, units]), 'CORRUPT'],
    ['a member after the padding', Buffer.concat([member, new Uint8Array(4), member]), 'CORRUPT'],
  ])('refuses %s', (_, data, code) => {
    expectError(() => decompress(data), code);
  });

  it('counts a file that expands a thousandfold before it keeps it', () => {
    const bomb = Buffer.concat(Array(34).fill(gzipSync(new Uint8Array(MIB).fill(9))));
    expectError(() => decompress(bomb, { maxOutputSize: 33 * MIB }), 'LIMIT');
    expectBytes(decompress(bomb), new Uint8Array(34 * MIB).fill(9));
  });

  it('writes no name, time or system of its own', () => {
    expectBytes(compress(units).subarray(0, 10), fromHex('1f 8b 08 00 00 00 00 00 00 03'));
  });

  it('takes levels by name and by number', () => {
    for (const [name, level] of Object.entries({ fast: 1, default: 6, max: 9 })) {
      expectBytes(compress(units, { level: name }), compress(units, { level }));
    }
    expect(compress(units, { level: 0 }).length).toBeGreaterThan(units.length);
    expect(compress(units, { level: 'max' }).length).toBeLessThan(compress(units, { level: 'fast' }).length);
    expectError(() => compress(units, { level: 10 }), 'INVALID_ARGUMENT');
  });

  it('is detected by its magic number', () => {
    expect([member, units].map((data) => formats[0].detect(data))).toEqual(['certain', undefined]);
  });

  it.skipIf(!canRun('gzip', '--version'))('writes what gzip reads', () => {
    expectBytes(pipeThrough(compress(mixed(200_000)), 'gzip', '-d'), mixed(200_000));
  });
});

describe('a large member in Node', () => {
  const plain = mixed(MIB);
  const file = node.compress(plain, { level: 1 });
  const stating = (size) =>
    Buffer.concat([file.subarray(0, -4), Uint8Array.from([0, 8, 16, 24], (bit) => size >> bit)]);

  it('is checked as a small one is', () => {
    for (const size of [MIB - 1, MIB + 1]) expectError(() => node.decompress(stating(size)), 'CHECKSUM');
    expectError(() => node.decompress(Buffer.concat([file.subarray(0, 999), file.subarray(-4)])), 'TRUNCATED');
    expectError(() => node.decompress(Buffer.concat([file, fromHex('00'), file])), 'CORRUPT');
    expectError(() => node.decompress(file, { maxOutputSize: MIB - 1 }), 'LIMIT');
    expectBytes(node.decompress(Buffer.concat([file, file])), Buffer.concat([plain, plain]));
  });

  it('holds no output after a failure, even before the next tick', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const held = () => {
      collect();
      collect();
      return process.memoryUsage().arrayBuffers;
    };
    const damaged = file.with(-8, ~file.at(-8));
    const before = held();
    for (let i = 0; i < 20; i++) expectError(() => node.decompress(damaged), 'CHECKSUM');
    expect(held() - before).toBeLessThan(5 * MIB);
  });
});

testStreams("gzip's Node streams", {
  ...node.formats[0],
  createEncodeStream: nodeStreams.createCompressStream,
  createDecodeStream: nodeStreams.createDecompressStream,
  flushes: true,
});
