import { type Cipher, createCipheriv, createDecipheriv } from 'node:crypto';
import type { AesCbc } from './aes';

/** Small enough that the allocator reuses one block, instead of asking the system for fresh pages each time. */
const PIECE_SIZE = 0x8000;
/** Freeing a smaller buffer is not worth the call. */
const MIN_FREED_SIZE = 0x400;

let closedPort: MessagePort | undefined;

/**
 * Frees a buffer now, by transferring it to nowhere. Node's ciphers return a new one from every call, and left to the
 * garbage collector these pile up to some 40 MB.
 */
function free(buffer: ArrayBufferLike): void {
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [buffer as ArrayBuffer]);
}

/** With padding off, `update` holds no whole block back, so `final` would add nothing. */
function run(cipher: Pick<Cipher, 'update'>, data: Uint8Array): void {
  for (let done = 0; done < data.length; done += PIECE_SIZE) {
    const piece = cipher.update(data.subarray(done, done + PIECE_SIZE));
    data.set(piece, done);
    if (piece.length >= MIN_FREED_SIZE && piece.length === piece.buffer.byteLength) free(piece.buffer);
  }
}

export const encryptCbc: AesCbc = (key, iv, data) =>
  run(createCipheriv('aes-128-cbc', key, iv).setAutoPadding(false), data);

export const decryptCbc: AesCbc = (key, iv, data) =>
  run(createDecipheriv('aes-128-cbc', key, iv).setAutoPadding(false), data);
