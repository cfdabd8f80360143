import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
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
import { describe, expect, it } from 'vitest';
import * as portable from '../src';
import * as node from '../src/index-node';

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
])('gzip %s', (_, { compress, decompress, formats }) => {
  testCodec('gzip', {
    encode: compress,
    decode: decompress,
    sizes: [0, 1, 16384, 65536, 65537, 200_000],
    onlySizes: true,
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
