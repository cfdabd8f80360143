import type { Instance } from '@x/kernel/host';
import { BATCH_TOKENS } from './layout';
import { TOKEN_SIZE } from './tokens';

/** Takes the tokens from address `start` to `end`. Every batch but the last holds a multiple of 32. */
export type BatchConsumer<Exports> = (instance: Instance<Exports>, start: number, end: number, isLast: boolean) => void;

/** Offers runs of tokens of any length. The 32 words before `start` must be free. */
export type TokenSink = (start: number, end: number, isLast: boolean) => void;

const BATCH_SIZE = BATCH_TOKENS * TOKEN_SIZE;
/** No flag byte or flag word spans two batches, so most token writers need no state. */
const GROUP_SIZE = 32 * TOKEN_SIZE;

export function batchTokens<Exports>(instance: Instance<Exports>, consume: BatchConsumer<Exports>): TokenSink {
  let leftOver = new Uint8Array(0);
  return (first, end, isLast) => {
    let start = first - leftOver.length;
    instance.bytes.set(leftOver, start);
    for (; end - start > BATCH_SIZE; start += BATCH_SIZE) consume(instance, start, start + BATCH_SIZE, false);
    const batchEnd = isLast ? end : end - ((end - start) % GROUP_SIZE);
    consume(instance, start, batchEnd, isLast);
    if (!isLast) leftOver = instance.bytes.slice(batchEnd, end);
  };
}
