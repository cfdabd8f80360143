// A content is XORed with the SHA-1 of the index, repeated from the content's first byte.
import { acquire } from '@x/kernel/host';
import { FORMAT } from './constants';
import type * as Exports from './xor.kernel';
import kernel from './xor.kernel.ts?compiled';
import { DATA, DATA_SIZE, KEY_SIZE, KEYS, PERIOD } from './xor-layout';

/** Encrypts or decrypts in place the `chunk` that stands at `position` in its content. */
export function applyKey(key: Uint8Array, chunk: Uint8Array, position: number): void {
  const { run, bytes } = acquire<typeof Exports>(FORMAT, kernel, DATA + DATA_SIZE);
  for (let offset = 0; offset <= PERIOD; offset += KEY_SIZE) bytes.set(key, KEYS + offset);
  // Even with both copies, vectors take a third of the time of 32-bit words in place.
  for (let done = 0; done < chunk.length; done += DATA_SIZE) {
    const piece = chunk.subarray(done, done + DATA_SIZE);
    bytes.set(piece, DATA);
    run.xor(piece.length, position % KEY_SIZE);
    piece.set(bytes.subarray(DATA, DATA + piece.length));
  }
}
