// Encodes any container that is a series of blocks: from a buffer, or from a stream.

import type { ByteReader } from '@x/bitio';
import { concat } from '@x/bitio';
import type { Bytes } from '@x/contract';
import { cutBlocks } from '@x/framing/writing';
import type { Steps } from '@x/streams/steps';
import { encodeBlock } from './encoder';
import type { Tuning } from './levels';
import type { Outlet } from './outlet';

/** One run of a container's encoder. Blocks are compressed between its calls, perhaps several at once. */
export interface Framing {
  readonly format: string;
  readonly blockSize: number;
  readonly tuning: Tuning;
  /**
   * Called with each plain block, in order: calls `use` with the bytes that the block may refer to, a view that
   * holds only meanwhile. Absent when there are never any.
   */
  withHistory?<Result>(plain: Uint8Array, use: (history?: Uint8Array) => Result): Result;
  /** Called with each plain block and its compressed form, in order: returns what to write, perhaps views of them. */
  wrap(plain: Uint8Array, block: Uint8Array): Uint8Array[];
  /** What to write last. */
  close(): Uint8Array[];
}

export function withHistory<Result>(
  framing: Framing,
  plain: Uint8Array,
  use: (history?: Uint8Array) => Result,
): Result {
  return framing.withHistory ? framing.withHistory(plain, use) : use();
}

/** What to write for the next block, as views that hold until the one after it. */
function encodeNext(framing: Framing, plain: Uint8Array): Uint8Array[] {
  const block = withHistory(framing, plain, (history) => encodeBlock(framing.format, plain, framing.tuning, history));
  return framing.wrap(plain, block);
}

export function encodeAll(framing: Framing, input: Uint8Array): Bytes {
  const { format, blockSize } = framing;
  const pieces: Uint8Array[] = [];
  let at = 0;
  for (; at + blockSize < input.length; at += blockSize) {
    pieces.push(concat(format, encodeNext(framing, input.subarray(at, at + blockSize))));
  }
  // No later block spoils the views of the last, so it is copied only once.
  if (input.length) pieces.push(...encodeNext(framing, at ? input.subarray(at) : input));
  pieces.push(...framing.close());
  return concat(format, pieces);
}

export function* encodeSteps(framing: Framing, input: ByteReader, outlet: Outlet): Steps {
  const joined = (parts: Uint8Array[]): Bytes => {
    outlet.add(...parts);
    return outlet.drain()[0];
  };
  yield* cutBlocks(input, framing.blockSize, (plain) => joined(encodeNext(framing, plain)));
  yield joined(framing.close());
}
