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
  /** The bytes that the next block may refer to, as a view that holds until `remember`. Absent if there are never any. */
  history?(): Uint8Array | undefined;
  /** Called with each plain block, in order, once its history has been used. */
  remember?(plain: Uint8Array): void;
  /** Called with each plain block and its compressed form, in order: returns what to write, perhaps views of them. */
  wrap(plain: Uint8Array, block: Uint8Array): Uint8Array[];
  /** What to write last. */
  close(): Uint8Array[];
}

/** Compresses the next block on this thread. The result is a view that holds until any other block is compressed. */
export function encodeNextBlock(framing: Framing, plain: Uint8Array): Uint8Array {
  const block = encodeBlock(framing.format, plain, framing.tuning, framing.history?.());
  framing.remember?.(plain);
  return block;
}

/** What to write for the next block, as views that hold until the one after it. */
function encodeNext(framing: Framing, plain: Uint8Array): Uint8Array[] {
  return framing.wrap(plain, encodeNextBlock(framing, plain));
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
