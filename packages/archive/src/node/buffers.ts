import { allocate } from '@x/bitio';
import type { Bytes } from '@x/contract';
import { CHUNK_SIZE } from '../transfer';

/** The buffers of the last work that ended well. Fresh ones cost more than a small archive does to extract. */
let spare: Bytes[] | undefined;

/** Gives the transfers of `work` two buffers in turn: one is filled while the other is being written. */
export async function withBuffers<Result>(
  format: string,
  work: (nextBuffer: (left: number) => Bytes) => Promise<Result>,
): Promise<Result> {
  const buffers = spare ?? [];
  spare = undefined;
  let turn = 0;
  const result = await work((left) => {
    turn ^= 1;
    buffers[turn] ??= allocate(format, CHUNK_SIZE);
    return buffers[turn].subarray(0, left);
  });
  // After a failure, a source may still be reading into them.
  spare = buffers;
  return result;
}
