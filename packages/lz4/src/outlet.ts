// Where a stream puts its output: in new buffers, or in one that it reuses.
import { concat } from '@x/bitio';
import { type Bytes, givenOptions, readOptions } from '@x/contract';

export interface ReuseOptions {
  /**
   * Each piece from `push` is then a view of one buffer that the next piece overwrites, so use it before you ask for
   * the next. On a large file this is much faster. The pieces from `flush` and `end` are always yours to keep.
   */
  reuseBuffers?: boolean;
}

export interface Outlet {
  /** Appends a copy of the parts. */
  add(...parts: Uint8Array[]): void;
  /** Hands over all that was added since the last call. */
  drain(): Bytes[];
  /** Whether the next `add` overwrites what `drain` returned. */
  readonly isReused: boolean;
}

export function freshOutlet(format: string): Outlet {
  const pieces: Bytes[] = [];
  return { add: (...parts) => pieces.push(concat(format, parts)), drain: () => pieces.splice(0), isReused: false };
}

/** Memory costs time only once it is written to, so growing far ahead is cheaper than growing often. */
const GROWTH = 4;
const MAX_GROWTH = 16 << 20;

export function reusedOutlet(): Outlet {
  let buffer = new Uint8Array(0);
  let size = 0;
  return {
    add(...parts) {
      for (const part of parts) {
        const needed = size + part.length;
        if (needed > buffer.length) {
          const held = buffer.subarray(0, size);
          buffer = new Uint8Array(Math.min(needed * GROWTH, needed + MAX_GROWTH));
          buffer.set(held);
        }
        buffer.set(part, size);
        size = needed;
      }
    },
    drain() {
      const piece = buffer.subarray(0, size);
      size = 0;
      return [piece];
    },
    isReused: true,
  };
}

const REUSE_OPTIONS = { reuseBuffers: { type: 'boolean', help: 'each piece is overwritten by the next' } } as const;

/** Takes `reuseBuffers` out of a stream's options. Returns the outlet if it is set, and the other options. */
export function splitOutlet<Options extends object>(options?: Options & ReuseOptions): [Outlet | undefined, Options] {
  const { reuseBuffers, ...rest } = givenOptions('lz4', options);
  readOptions('lz4', { reuseBuffers }, REUSE_OPTIONS);
  return [reuseBuffers ? reusedOutlet() : undefined, rest as Options];
}
