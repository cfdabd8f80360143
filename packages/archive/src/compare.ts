import { allocate, equalBytes } from '@x/bitio';
import { abortable } from './abort';
import type { Measured } from './content';
import { createPause } from './progress';
import { STEP } from './transfer';

/** Makes the function that tells whether two contents are the same bytes. Its calls must not overlap in time. */
export function createComparer(
  format: string,
  signal: AbortSignal | undefined,
): (a: Measured, b: Measured) => Promise<boolean> {
  const pause = createPause(signal);
  let buffers: Uint8Array[] = [];
  return async (a, b) => {
    if (a.size !== b.size) return false;
    const step = Math.min(a.size, STEP);
    if (step > (buffers[0]?.length ?? 0)) buffers = [allocate(format, step), allocate(format, step)];
    const second = b.open();
    const first = a.open();
    try {
      for (let position = 0; position < a.size; position += step) {
        const [left, right] = buffers.map((buffer) => buffer.subarray(0, Math.min(step, a.size - position)));
        await abortable(Promise.resolve(first.readInto(left, position)), signal);
        await abortable(Promise.resolve(second.readInto(right, position)), signal);
        if (!equalBytes(left, right)) return false;
        await pause();
      }
      first.verify?.();
      return true;
    } finally {
      first.close?.();
      second.close?.();
    }
  };
}
