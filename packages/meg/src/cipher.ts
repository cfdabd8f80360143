// The name table, each record and each content is a message of its own, which starts from the same key and IV.
import type { EntryCipher } from '@x/archive/entry';
import { allocate, roundUp } from '@x/bitio';
import type { AesCbc } from '@x/crypto/aes';
import { BLOCK_SIZE, FORMAT } from './constants';
import type { Secret } from './key';

/** Reads any range of a content: CBC decrypts from any block, given the one before it. */
export function contentCipher(decrypt: AesCbc, { key, iv }: Secret): EntryCipher {
  /** The buffer of the last read that finished. Reads that overlap in time each get their own. */
  let spare: Uint8Array | undefined;
  return {
    blockSize: BLOCK_SIZE,
    decrypt(stored) {
      return async (target, position) => {
        const skip = position % BLOCK_SIZE;
        const lead = position < BLOCK_SIZE ? 0 : BLOCK_SIZE;
        const length = lead + roundUp(skip + target.length, BLOCK_SIZE);
        const scratch = spare && spare.length >= length ? spare : allocate(FORMAT, length);
        spare = undefined;
        await stored.readInto(scratch.subarray(0, length), position - skip - lead);
        const blocks = scratch.subarray(lead, length);
        decrypt(key, lead ? scratch.subarray(0, lead) : iv, blocks);
        target.set(blocks.subarray(skip, skip + target.length));
        spare = scratch;
      };
    },
  };
}

/**
 * Encrypts in place the chunks of one message of `size` bytes, in order. A gap of n bytes before the end of the last
 * block is filled with the value n, as petro-meg does. That is not PKCS#7: whole blocks get no padding.
 */
export function createEncrypter(
  encrypt: AesCbc,
  { key, iv }: Secret,
  size: number,
): (chunk: Uint8Array, position: number) => void {
  let previous = iv;
  return (chunk, position) => {
    chunk.fill(roundUp(size, BLOCK_SIZE) - size, size - position);
    encrypt(key, previous, chunk);
    previous = chunk.slice(-BLOCK_SIZE);
  };
}
