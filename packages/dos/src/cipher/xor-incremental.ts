// XOR with a key that rises by a fixed step, as on God of Thunder's file table.
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { workingCopy } from '../copy';
import { INT32_MAX, integer } from '../options';
import { xorInPlace } from './xor';

export interface XorIncrementalOptions extends LimitOptions {
  /** The first key byte, modulo 256. 0 by default. */
  seed?: number;
  /** How many leading bytes are ciphered. 0, the default, means all. */
  limit?: number;
  /** Added to the key after each byte. 0 by default. */
  step?: number;
}

const FORMAT = 'enc-xor-incremental';

export const XOR_INCREMENTAL_OPTIONS = /* @__PURE__ */ (() => ({
  seed: integer(0, -INT32_MAX, INT32_MAX, 'the first key byte, modulo 256'),
  limit: integer(0, 0, INT32_MAX, 'how many leading bytes are ciphered; 0 for all'),
  step: integer(0, -INT32_MAX, INT32_MAX, 'added to the key after each byte'),
  ...LIMIT_OPTIONS,
}))();

/**
 * Returns a copy of `data`, XORed with a key that rises by `step`. The same call encrypts and decrypts.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function xorIncremental(data: BytesLike, options?: XorIncrementalOptions): Bytes {
  const { seed, step, limit, maxOutputSize } = readOptions(FORMAT, options, XOR_INCREMENTAL_OPTIONS);
  return xorInPlace(workingCopy(FORMAT, data, maxOutputSize), limit, (index) => seed + Math.imul(index, step));
}
