import type { Bytes } from '@x/contract';

/** Both XOR ciphers repeat their key after this many bytes. */
export const PERIOD = 512;
const PERIOD_WORDS = PERIOD >> 2;

/** XORs the first `limit` bytes, or all for 0, in place with `keyAt(index)`. */
export function xorInPlace(bytes: Bytes, limit: number, keyAt: (index: number) => number): Bytes {
  const end = Math.min(limit || Infinity, bytes.length);
  let done = 0;
  if (end > 4 * PERIOD) {
    const key = new Uint8Array(PERIOD);
    for (let i = 0; i < PERIOD; i++) key[i] = keyAt(i);
    const keyWords = new Int32Array(key.buffer);
    const words = new Int32Array(bytes.buffer, 0, Math.floor(end / 4));
    for (let i = 0; i < words.length; i++) words[i] ^= keyWords[i & (PERIOD_WORDS - 1)];
    done = words.byteLength;
  }
  for (let i = done; i < end; i++) bytes[i] ^= keyAt(i & (PERIOD - 1));
  return bytes;
}
