import { deflateSync, gzipSync } from 'node:zlib';
import { spoilMemory } from '@x/kernel/host';
import { noise, withBackend } from '@x/testkit';
import { describe, expect, it } from 'vitest';
import { adler32 } from '../src/adler32';
import { bulkCrc32 } from '../src/crc32-bulk';

const zlibAdler = (data) => deflateSync(data, { level: 0 }).subarray(-4).readUInt32BE();
const zlibCrc = (data) => gzipSync(data, { level: 0 }).subarray(-8).readUInt32LE();

describe.each(['wasm', 'js'])('as %s', (backend) => {
  it.each([
    ['Adler-32', adler32, zlibAdler, [0, 3830, 16375, 139_000]],
    ['CRC-32', bulkCrc32, zlibCrc, [0, 195, 3240, 65530, 139_000]],
  ])('%s agrees with zlib around each change of method', (_name, ours, theirs, edges) => {
    withBackend(backend, () => {
      for (const data of [noise(140_000), new Uint8Array(140_000).fill(255)]) {
        for (const size of edges.flatMap((edge) => Array.from({ length: 35 }, (_, i) => edge + i))) {
          spoilMemory(size);
          expect(ours('test', data.subarray(0, size))).toBe(theirs(data.subarray(0, size)));
        }
      }
    });
  });

  it('Adler-32 goes on from an earlier value', () => {
    const data = noise(9000);
    const joined = withBackend(backend, () =>
      adler32('test', data.subarray(777), adler32('test', data.subarray(0, 777))),
    );
    expect(joined).toBe(zlibAdler(data));
  });
});
