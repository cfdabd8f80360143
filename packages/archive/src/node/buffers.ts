import { allocate } from '@x/bitio';
import type { Bytes } from '@x/contract';
import { CHUNK_SIZE } from '../transfer';

/** Gives a transfer two buffers in turn: one is filled while the other is being written. */
export function alternatingBuffers(format: string): (left: number) => Bytes {
  const buffers: Bytes[] = [];
  let turn = 0;
  return (left) => {
    turn ^= 1;
    buffers[turn] ??= allocate(format, CHUNK_SIZE);
    return buffers[turn].subarray(0, left);
  };
}
