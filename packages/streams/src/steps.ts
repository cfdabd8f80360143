import type { Bytes } from '@x/contract';

/**
 * A codec written once for buffers and streams, as a generator that reads a `ByteReader`. It yields bytes to output
 * them, and a number to wait until that many bytes are available. It resumes with fewer only at a flush or at the end
 * of the input, and with none only at the end. A wait spoils every view of the input taken before it.
 */
export type Steps = Generator<number | Bytes, void, void>;

/** Runs steps over a reader that holds the whole input, and returns what they output. */
export function runSteps(steps: Steps): Bytes[] {
  const pieces: Bytes[] = [];
  for (const step of steps) if (typeof step !== 'number') pieces.push(step);
  return pieces;
}
