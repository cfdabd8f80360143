import { spoilMemory, withBackend } from '@x/kernel/host';
import { describe, expect, it, vi } from 'vitest';
import { Xxhash32, xxhash32 } from '../src/xxhash32';

const data = Uint8Array.from({ length: 50_000 }, (_, i) => i * i + (i >> 8));

// The reference implementation's hashes of prefixes of `data`.
const HASHES = [
  [0, 0x2cc5d05],
  [1, 0xcf65b03e],
  [4, 0x992dcee0],
  [15, 0xb446cd2f],
  [16, 0xb16ba283],
  [17, 0x868100a7],
  [35, 0xedc525a6],
  [16384, 0x41cc6afc],
  [16385, 0x66adbdad],
  [50000, 0xb0008dc6],
];

describe.each(['wasm', 'js'])('xxHash32 as %s', (backend) => {
  it('agrees with the reference', () => {
    const hashes = withBackend(backend, () => HASHES.map(([size]) => [size, xxhash32(data.subarray(0, size))]));
    expect(hashes).toEqual(HASHES);
  });

  it('gives the same for any pieces, with other hashes in between', () => {
    withBackend(backend, () => {
      for (const step of [7, 16, 333, 20_001]) {
        const hash = new Xxhash32();
        for (let at = 0; at < data.length; at += step) {
          hash.update(data.subarray(at, at + step));
          if (at % 50 === 0) spoilMemory(0xa5);
          xxhash32(data.subarray(0, 40));
        }
        expect(hash.digest()).toBe(HASHES.at(-1)[1]);
      }
    });
  });
});

it('names LZ4 when there is no memory for it', () => {
  const starved = () => {
    vi.stubGlobal('ArrayBuffer', undefined);
    try {
      xxhash32(data);
    } finally {
      vi.unstubAllGlobals();
    }
  };
  expect(() => withBackend('js', starved)).toThrow(expect.objectContaining({ code: 'LIMIT', format: 'lz4' }));
});
