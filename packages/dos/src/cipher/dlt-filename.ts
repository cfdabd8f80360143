// The cipher of the file names in Stargunner's DLT archives: XOR with the plain byte before, plus the index.
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/bitio';
import { workingCopy } from '../copy';
import { checkNoOptions, LIMIT_OPTIONS, type NoOptions } from '../options';

const FORMAT = 'enc-dlt-stargunner-filename';

/** The game ciphers the whole 32-byte field, so pad the name with zeros first. */
export function encryptDltFilename(data: BytesLike, options?: NoOptions): Bytes {
  checkNoOptions(FORMAT, options);
  const name = workingCopy(FORMAT, data);
  for (let i = name.length - 1; i > 0; i--) name[i] ^= name[i - 1] + i;
  return name;
}

export function decryptDltFilename(data: BytesLike, options?: LimitOptions): Bytes {
  const name = workingCopy(FORMAT, data, readOptions(FORMAT, options, LIMIT_OPTIONS).maxOutputSize);
  let previous = name[0] | 0;
  for (let i = 1; i < name.length; i++) {
    previous = (name[i] ^ (previous + i)) & 0xff;
    name[i] = previous;
  }
  return name;
}
