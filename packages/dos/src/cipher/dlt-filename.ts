// The cipher of the file names in Stargunner's DLT archives: XOR with the plain byte before, plus the index.
import { allocate, toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkLimit, type LimitOptions } from '@x/contract';
import { checkNoOptions, type NoOptions, readLimit } from '../options';

const FORMAT = 'enc-dlt-stargunner-filename';

/**
 * Returns a Stargunner file name, encrypted. The game ciphers the whole 32-byte field, so pad the name with zeros
 * first.
 * @throws {CodecError} `INVALID_ARGUMENT` if `data` is not binary data.
 */
export function encryptDltFilename(data: BytesLike, options?: NoOptions): Bytes {
  checkNoOptions(FORMAT, options);
  const input = toBytes(FORMAT, data);
  const name = allocate(FORMAT, input.length);
  for (let i = 0, previous = 0; i < input.length; i++) {
    const byte = input[i];
    name[i] = byte ^ (previous + i);
    previous = byte;
  }
  return name;
}

/**
 * Returns the 32-byte field of a Stargunner file name, decrypted.
 * @throws {CodecError} `LIMIT` beyond `maxOutputSize`.
 */
export function decryptDltFilename(data: BytesLike, options?: LimitOptions): Bytes {
  const input = toBytes(FORMAT, data);
  checkLimit(FORMAT, input.length, readLimit(FORMAT, options));
  const name = allocate(FORMAT, input.length);
  for (let i = 0, previous = 0; i < input.length; i++) {
    previous = (input[i] ^ (previous + i)) & 0xff;
    name[i] = previous;
  }
  return name;
}
