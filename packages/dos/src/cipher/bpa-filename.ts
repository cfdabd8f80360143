// The cipher of the file names in Death Rally's BPA archives. It stops at the first zero byte.
import { type Bytes, type BytesLike, CodecError, type LimitOptions, readOptions } from '@x/bitio';
import { workingCopy } from '../copy';
import { checkNoOptions, LIMIT_OPTIONS, type NoOptions } from '../options';

const FORMAT = 'enc-bpa-drally-filename';

function keyAt(index: number): number {
  return 117 - 3 * index;
}

/** Refuses a name with a byte that would become zero and so end it early. No ASCII name of 13 bytes has one. */
export function encryptBpaFilename(data: BytesLike, options?: NoOptions): Bytes {
  checkNoOptions(FORMAT, options);
  const name = workingCopy(FORMAT, data);
  for (let i = 0; i < name.length && name[i]; i++) {
    name[i] += keyAt(i);
    if (!name[i]) {
      throw new CodecError('INVALID_ARGUMENT', FORMAT, 'this byte encrypts to zero, which would end the name', i);
    }
  }
  return name;
}

export function decryptBpaFilename(data: BytesLike, options?: LimitOptions): Bytes {
  const name = workingCopy(FORMAT, data, readOptions(FORMAT, options, LIMIT_OPTIONS).maxOutputSize);
  for (let i = 0; i < name.length && name[i]; i++) name[i] -= keyAt(i);
  return name;
}
