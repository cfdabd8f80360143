// The cipher of Raptor's GLB archives: each byte is added to a key byte and to the cipher byte before it.
import {
  type Bytes,
  type BytesLike,
  invalidArgument,
  LIMIT_OPTIONS,
  type LimitOptions,
  readOptions,
} from '@x/contract';
import { workingCopy } from '../copy';
import { INT32_MAX, integer } from '../options';
import { encodeCp437 } from './cp437';

export interface GlbOptions {
  /** Text in code page 437. `32768GLB` by default. */
  key?: string;
  /** Where in the key a block starts. 1 by default. */
  seed?: number;
  /** The cipher restarts after this many bytes: 28 in an archive's table. 0, the default, means never. */
  blockSize?: number;
}

const FORMAT = 'enc-glb-raptor';

export const GLB_OPTIONS = {
  key: { type: 'string', default: '32768GLB', help: 'the key, as text in code page 437' },
  seed: /* @__PURE__ */ integer(1, 0, INT32_MAX, 'where in the key a block starts'),
  blockSize: /* @__PURE__ */ integer(0, 0, INT32_MAX, 'restart the cipher after this many bytes; 0 for never'),
} as const;
export const GLB_DECODE_OPTIONS = /* @__PURE__ */ (() => ({ ...GLB_OPTIONS, ...LIMIT_OPTIONS }))();

function cipherInPlace(bytes: Bytes, { key, seed, blockSize }: Required<GlbOptions>, encrypt: boolean): Bytes {
  if (!key) throw invalidArgument(FORMAT, 'key', 'at least one character', key);
  const keyBytes = encodeCp437(FORMAT, 'key', key);
  const keyStart = seed % keyBytes.length;
  for (let position = 0; position < bytes.length; ) {
    const end = Math.min(bytes.length, position + (blockSize || bytes.length));
    let previous = keyBytes[keyStart];
    for (let keyIndex = keyStart; position < end; position++) {
      const byte = bytes[position];
      const term = keyBytes[keyIndex] + previous;
      previous = encrypt ? (byte + term) & 0xff : byte;
      bytes[position] = encrypt ? previous : byte - term;
      if (++keyIndex === keyBytes.length) keyIndex = 0;
    }
  }
  return bytes;
}

/**
 * Returns a copy of `data`, encrypted as in Raptor's archives.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function encryptGlb(data: BytesLike, options?: GlbOptions): Bytes {
  return cipherInPlace(workingCopy(FORMAT, data), readOptions(FORMAT, options, GLB_OPTIONS), true);
}

/**
 * Returns a copy of `data`, decrypted as in Raptor's archives. A wrong key gives wrong bytes, and no error.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option; `LIMIT` beyond `maxOutputSize`.
 */
export function decryptGlb(data: BytesLike, options?: GlbOptions & LimitOptions): Bytes {
  const values = readOptions(FORMAT, options, GLB_DECODE_OPTIONS);
  return cipherInPlace(workingCopy(FORMAT, data, values.maxOutputSize), values, false);
}
