// Recognises Hadoop's framing, which has no magic number. `hadoop.ts` describes it.
import { viewOf } from '@x/bitio';

/** A first chunk that goes on past the head convinces if this many bytes of it are sound. */
const CONVINCING_HEAD = 1024;

/** The plain size of the chunk from `start` to `end`. Negative if it is bad, and `NaN` if the head ends before that shows. */
export type MeasureChunk = (start: number, end: number) => number;

/** Whether the lengths of a file of `size` bytes add up, as far as its `head` shows. Empty content is not recognised. */
export function isHadoop(head: Uint8Array, size: number, measure: MeasureChunk): boolean {
  const view = viewOf(head);
  let hasChunk = false;
  /** The plain bytes that the current block still lacks. */
  let left = 0;
  let at = 0;
  while (at + 4 <= head.length) {
    const length = view.getUint32(at);
    at += 4;
    if (!left) {
      left = length;
      continue;
    }
    if (at + length > size) return false;
    const measured = measure(at, at + length);
    if (Number.isNaN(measured)) return hasChunk || head.length - at >= CONVINCING_HEAD;
    if (measured <= 0 || measured > left) return false;
    hasChunk = true;
    left -= measured;
    at += length;
  }
  return hasChunk && (head.length < size || (at === size && !left));
}
