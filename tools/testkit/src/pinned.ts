// Pins the output of encoders that must give another tool's very bytes.
import { expect, it } from 'vitest';
import { sha256 } from './assertions';
import { mixed, noise, periodic, seededRandom } from './data';

/**
 * Stretches of every texture in turn. The default size fills the largest buffer of any such encoder twice over, and
 * the small alphabets make long hash chains and many ties between matches.
 */
export function varied(size = 1_700_000): Uint8Array {
  const random = seededRandom(size);
  const textures = [
    (length: number, seed: number) => mixed(length, seed),
    (length: number, seed: number) => noise(length >> 2, seed),
    (length: number, seed: number) => noise(length, seed, 2 + random(30)),
    (length: number, seed: number) => periodic(length >> 3, 1 + random(5), seed),
    (length: number, seed: number) => periodic(length >> 1, 4090 + random(12), seed),
  ];
  const data = new Uint8Array(size);
  for (let at = 0, turn = 0; at < size; turn++) {
    const stretch = textures[turn % textures.length](8 + random(40_000), turn).subarray(0, size - at);
    data.set(stretch, at);
    at += stretch.length;
  }
  return data;
}

/** The options of an encoder, and the first 16 digits of the SHA-256 of what it must write. */
export type Pin<Options> = readonly [options: Options, digest: string];

/** Tests that `encode` still writes the pinned bytes for `input`. */
export function testPinned<Options>(
  name: string,
  encode: (data: Uint8Array, options: Options) => Uint8Array,
  input: Uint8Array,
  pins: readonly Pin<Options>[],
): void {
  for (const [options, digest] of pins) {
    it(`${name} writes the pinned bytes with ${JSON.stringify(options)}`, () => {
      expect(sha256(encode(input, options)).slice(0, 16)).toBe(digest);
    });
  }
}
