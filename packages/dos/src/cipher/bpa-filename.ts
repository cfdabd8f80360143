// The cipher of the file names in Death Rally's BPA archives. It stops at the first zero byte.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, checkLimit, type LimitOptions } from '@x/contract';
import { copyBytes } from '../expand';
import { checkNoOptions, type NoOptions, readLimit } from '../options';

const FORMAT = 'enc-bpa-drally-filename';

function keyAt(index: number): number {
  return 117 - 3 * index;
}

/**
 * Returns a Death Rally file name, encrypted.
 * @throws {CodecError} `INVALID_ARGUMENT` if a byte would become zero and so end the name. No ASCII name of 13 bytes
 * has one.
 */
export function encryptBpaFilename(data: BytesLike, options?: NoOptions): Bytes {
  checkNoOptions(FORMAT, options);
  const input = toBytes(FORMAT, data);
  const name = allocate(FORMAT, input.length);
  let i = 0;
  for (; i < input.length && input[i]; i++) {
    name[i] = input[i] + keyAt(i);
    if (!name[i]) {
      throw new CodecError('INVALID_ARGUMENT', FORMAT, 'this byte encrypts to zero, which would end the name', i);
    }
  }
  copyBytes(name, i, input, i, input.length - i);
  return name;
}

/**
 * Returns a Death Rally file name, decrypted up to its first zero byte.
 * @throws {CodecError} `LIMIT` beyond `maxOutputSize`.
 */
export function decryptBpaFilename(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  checkLimit(FORMAT, input.length, readLimit(FORMAT, options));
  const name = allocate(FORMAT, input.length);
  let i = 0;
  for (; i < input.length && input[i]; i++) name[i] = input[i] - keyAt(i);
  copyBytes(name, i, input, i, input.length - i);
  return name;
}
