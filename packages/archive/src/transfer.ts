// The one loop that moves contents: out of an entry, into an archive, to a buffer, a stream or a file.
import { allocate } from '@x/bitio';
import { type Bytes, checkLimit } from '@x/contract';
import { abortable } from './abort';
import type { Measured } from './content';
import { webClass } from './globals';
import { type Plan, segmentsOf } from './plan';
import { createTracker, type Tracker } from './progress';
import type { WorkOptions } from './types';

/** The most that is read and enciphered at once, so that it stays in the cache between the two. */
export const STEP = 0x40000;
/** The size of the chunks that streams and files are given. */
export const CHUNK_SIZE = 0x100000;

/** Counts the contents of the plan's files. */
export function trackerOf({ pieces }: Plan, options: WorkOptions): Tracker {
  const files = pieces.filter(({ path }) => path !== undefined);
  return createTracker(
    files.map(({ size, contentSize = size }) => ({ size: contentSize })),
    options,
  );
}

/**
 * Yields the head, then the buffers that `nextBuffer` gives, each filled whole. A buffer is at most all that is
 * `left`. The last is held back until every piece has been verified, so a failure never looks complete.
 */
export async function* transfer(
  plan: Plan,
  tracker: Tracker,
  nextBuffer: (left: number) => Bytes,
): AsyncGenerator<Bytes, void> {
  tracker.signal?.throwIfAborted();
  const segments = segmentsOf(plan);
  if (plan.head) yield plan.head;
  let left = plan.size - (plan.head?.length ?? 0);
  let buffer = nextBuffer(left);
  let filled = 0;
  for (const { path, size, contentSize = size, start = 0, open } of segments) {
    const reader = open();
    try {
      let position = 0;
      do {
        if (filled === buffer.length && position < size) {
          yield buffer;
          buffer = nextBuffer(left);
          filled = 0;
        }
        const chunk = buffer.subarray(filled, filled + Math.min(STEP, size - position));
        const reading = chunk.length ? reader.readInto(chunk, start + position) : undefined;
        if (reading) await abortable(reading, tracker.signal);
        const counted = Math.max(0, Math.min(chunk.length, contentSize - position));
        position += chunk.length;
        filled += chunk.length;
        left -= chunk.length;
        if (position === size) reader.verify?.();
        const pause = tracker.advance(path, counted, position === size);
        if (pause) await pause;
      } while (position < size);
    } finally {
      reader.close?.();
    }
  }
  if (filled) yield buffer;
}

/** Fills `target` with all of a content of at most `STEP` bytes. */
export async function readInOneStep(
  { open }: Measured,
  target: Bytes,
  signal: AbortSignal | undefined,
): Promise<Bytes> {
  const reader = open();
  try {
    const reading = target.length ? reader.readInto(target, 0) : undefined;
    if (reading) await abortable(reading, signal);
    reader.verify?.();
    return target;
  } finally {
    reader.close?.();
  }
}

export async function transferToBytes(
  format: string,
  plan: Plan,
  options: WorkOptions & { maxOutputSize: number },
): Promise<Bytes> {
  const { size, head } = plan;
  checkLimit(format, size, options.maxOutputSize);
  const output = allocate(format, size);
  const chunks = transfer(plan, trackerOf(plan, options), (left) => output.subarray(size - left));
  for await (const chunk of chunks) if (chunk === head) output.set(chunk);
  return output;
}

/** Nothing is planned or read before the stream is. Every chunk is a new buffer. */
export function transferToStream(
  format: string,
  makePlan: () => Plan | Promise<Plan>,
  options: WorkOptions,
): ReadableStream<Bytes> {
  const chunks = (async function* () {
    const plan = await makePlan();
    yield* transfer(plan, trackerOf(plan, options), (left) => allocate(format, Math.min(left, CHUNK_SIZE)));
  })();
  let isPulling = false;
  let isCancelled = false;
  const source: UnderlyingDefaultSource<Bytes> = {
    async pull(controller) {
      isPulling = true;
      const { done, value } = await chunks.next();
      isPulling = false;
      if (isCancelled) return;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      isCancelled = true;
      const closing = chunks.return();
      // That waits for a read in progress, which a slow source may take long to answer.
      if (isPulling) closing.catch(() => {});
      else await closing;
    },
  };
  return new (webClass(format, 'ReadableStream'))(source, { highWaterMark: 0 });
}
