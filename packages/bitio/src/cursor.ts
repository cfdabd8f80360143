import type { Bytes } from './bytes';
import { truncated } from './limits';

/** The input that a codec can see: all of it in a one-shot call, the next part of it in a stream. */
export class Cursor {
  /** The index in `bytes` of the next byte. */
  at = 0;
  /** The offset in the whole input of `bytes[0]`. */
  base = 0;

  constructor(
    readonly format: string,
    public bytes: Uint8Array,
  ) {}

  get available(): number {
    return this.bytes.length - this.at;
  }

  /** The offset in the whole input of the next byte. */
  get offset(): number {
    return this.base + this.at;
  }

  /** Passes `size` bytes and returns the index of the first. `what` names them in the `TRUNCATED` error. */
  skip(size: number, what: string): number {
    if (size > this.available) throw truncated(this.format, what, this.base + this.bytes.length);
    this.at += size;
    return this.at - size;
  }

  /** The next `size` bytes, as a view. */
  take(size: number, what: string): Uint8Array {
    return this.bytes.subarray(this.skip(size, what), this.at);
  }

  /** An unsigned little-endian integer of `size` bytes. */
  uint(size: number, what: string): number {
    const start = this.skip(size, what);
    let value = 0;
    for (let i = start + size; i-- > start; ) value = value * 256 + this.bytes[i];
    return value;
  }
}

/**
 * A codec written once for buffers and streams, as a generator that reads a `Cursor`. It yields bytes to output them,
 * and a number to wait until that many bytes are available. It resumes with fewer only at a flush or at the end of the
 * input, and with none only at the end. A wait spoils every view of the input taken before it.
 */
export type Steps = Generator<number | Bytes, void, void>;

/** Runs steps over a cursor that holds the whole input, and returns what they output. */
export function runSteps(steps: Steps): Bytes[] {
  const pieces: Bytes[] = [];
  for (const step of steps) if (typeof step !== 'number') pieces.push(step);
  return pieces;
}
