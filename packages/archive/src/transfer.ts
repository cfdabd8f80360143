// The one loop that moves contents: out of an entry, into an archive, to a buffer, a stream or a file.
import { allocate } from '@x/bitio';
import { type Bytes, checkLimit } from '@x/contract';
import { abortable } from './abort';
import type { Measured } from './content';
import { createTracker, type Tracker } from './progress';
import type { WorkOptions } from './types';

/** One content on its way. */
export interface Part extends Measured {
  readonly path: string;
  /** Where in the content its `size` bytes start. 0 when absent. */
  readonly start?: number;
  /** Bytes that follow the content, to be filled by its encrypter. */
  readonly padding?: number;
  /**
   * Makes the function that encrypts this part in place, given its chunks in order, padding included.
   * If every part with its padding is whole blocks of a cipher, so is every chunk.
   */
  createEncrypter?(): (chunk: Uint8Array, position: number) => void;
}

/** What is to be output: `head`, then the parts end to end. */
export interface Plan {
  readonly head?: Bytes;
  readonly parts: readonly Part[];
}

/** The most that is read and enciphered at once, so that it stays in the cache between the two. */
const STEP = 0x40000;
/** The size of the chunks that streams and files are given. */
export const CHUNK_SIZE = 0x100000;

function bodySize({ parts }: Plan): number {
  return parts.reduce((sum, part) => sum + part.size + (part.padding ?? 0), 0);
}

/**
 * Yields the head, then the buffers that `nextBuffer` gives, each filled whole. A buffer is a multiple of `STEP`, or all
 * that is `left`. The last is held back until every part has been verified, so a failure never looks complete.
 */
export async function* transfer(
  plan: Plan,
  tracker: Tracker,
  nextBuffer: (left: number) => Bytes,
): AsyncGenerator<Bytes, void> {
  tracker.signal?.throwIfAborted();
  if (plan.head) yield plan.head;
  let left = bodySize(plan);
  let buffer = nextBuffer(left);
  let filled = 0;
  for (const part of plan.parts) {
    const { path, size, start = 0, padding = 0 } = part;
    const encrypt = part.createEncrypter?.();
    const reader = part.open();
    try {
      let position = 0;
      do {
        if (filled === buffer.length && position < size) {
          yield buffer;
          buffer = nextBuffer(left);
          filled = 0;
        }
        const chunk = buffer.subarray(filled, filled + Math.min(STEP, size + padding - position));
        const content = chunk.subarray(0, size - position);
        if (content.length) {
          const reading = reader.readInto(content, start + position);
          if (reading) await abortable(reading, tracker.signal);
          encrypt?.(chunk, position);
        }
        position += chunk.length;
        filled += chunk.length;
        left -= chunk.length;
        if (position >= size) reader.verify?.();
        await tracker.advance(path, content.length, position >= size);
      } while (position < size);
    } finally {
      reader.close?.();
    }
  }
  if (filled) yield buffer;
}

export async function transferToBytes(
  format: string,
  plan: Plan,
  options: WorkOptions & { maxOutputSize: number },
): Promise<Bytes> {
  const size = (plan.head?.length ?? 0) + bodySize(plan);
  checkLimit(format, size, options.maxOutputSize);
  const output = allocate(format, size);
  const chunks = transfer(plan, createTracker(plan.parts, options), (left) => output.subarray(size - left));
  for await (const chunk of chunks) if (chunk === plan.head) output.set(chunk);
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
    yield* transfer(plan, createTracker(plan.parts, options), (left) => allocate(format, Math.min(left, CHUNK_SIZE)));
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
  return new ReadableStream(source, { highWaterMark: 0 });
}
