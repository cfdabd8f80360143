// The cipher of Blood's RFF archives: XOR with a key that rises every second byte.
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { workingCopy } from '../copy';
import { INT32_MAX, integer } from '../options';
import { xorInPlace } from './xor';

export interface XorBloodOptions extends LimitOptions {
  /** How many bytes into the key to start. 0 by default; 1 for the table of an RFF 3.0 archive. */
  offset?: number;
  /** The first key byte, modulo 256. 0 by default; for a table, its offset in the archive. */
  seed?: number;
  /** How many leading bytes are ciphered, or 0 for all. 256 by default. */
  limit?: number;
}

const FORMAT = 'enc-xor-blood';

export const XOR_BLOOD_OPTIONS = /* @__PURE__ */ (() => ({
  offset: integer(0, -INT32_MAX, INT32_MAX, 'how many bytes into the key to start'),
  seed: integer(0, -INT32_MAX, INT32_MAX, 'the first key byte, modulo 256'),
  limit: integer(256, 0, INT32_MAX, 'how many leading bytes are ciphered; 0 for all'),
  ...LIMIT_OPTIONS,
}))();

/**
 * Returns a copy of `data`, XORed with the key of Blood's archives. The same call encrypts and decrypts.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function xorBlood(data: BytesLike, options?: XorBloodOptions): Bytes {
  const { seed, offset, limit, maxOutputSize } = readOptions(FORMAT, options, XOR_BLOOD_OPTIONS);
  return xorInPlace(workingCopy(FORMAT, data, maxOutputSize), limit, (index) => seed + ((index + offset) >> 1));
}
