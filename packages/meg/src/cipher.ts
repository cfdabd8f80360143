// The name table, each record and each content is a message of its own, which starts from the same key and IV.
import type { EntryCipher } from '@x/archive/entry';
import type { Reader } from '@x/archive/source';
import { STEP } from '@x/archive/transfer';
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
 * Fills the gap of n bytes between the end of a message and the end of its last block with the value n, as petro-meg
 * does. That is not PKCS#7: whole blocks get no padding. `blocks` start at `position` in a message of `size` bytes.
 */
function pad(blocks: Uint8Array, position: number, size: number): void {
  blocks.fill(roundUp(size, BLOCK_SIZE) - size, Math.max(0, size - position));
}

/** Encrypts in place a message of `size` bytes, which `blocks` holds with room for its padding. */
export function encryptMessage(encrypt: AesCbc, { key, iv }: Secret, blocks: Uint8Array, size: number): void {
  pad(blocks, 0, size);
  encrypt(key, iv, blocks);
}

/** A content as it is stored. Each block depends on all before it, so reading backward starts over. */
export function encryptedReader(encrypt: AesCbc, { key, iv }: Secret, plain: Reader, size: number): Reader {
  /** How many bytes have been encrypted, and the last block of them. */
  let done = 0;
  let last = iv;
  const encryptNext = async (blocks: Uint8Array): Promise<void> => {
    await plain.readInto(blocks.subarray(0, size - done), done);
    pad(blocks, done, size);
    encrypt(key, last, blocks);
    last = blocks.slice(-BLOCK_SIZE);
    done += blocks.length;
  };
  return {
    size: roundUp(size, BLOCK_SIZE),
    async readInto(target, position) {
      if (position < done - BLOCK_SIZE) [done, last] = [0, iv];
      for (let at = 0; at < target.length; ) {
        const wanted = position + at;
        const rest = target.subarray(at);
        if (wanted < done) {
          const part = last.subarray(wanted - done).subarray(0, rest.length);
          rest.set(part);
          at += part.length;
        } else if (wanted === done && rest.length >= BLOCK_SIZE) {
          await encryptNext(rest.subarray(0, rest.length - (rest.length % BLOCK_SIZE)));
          at = done - position;
        } else {
          await encryptNext(new Uint8Array(Math.min(STEP, roundUp(wanted + 1 - done, BLOCK_SIZE))));
        }
      }
    },
    verify: () => plain.verify?.(),
    close: () => plain.close?.(),
  };
}
