// What the writers of all block containers share.
import { ByteReader, concat, toBytes } from '@x/bitio';
import type { Bytes, BytesLike } from '@x/contract';
import { runSteps, type Steps } from '@x/streams/steps';

/** One run of a container's encoder, with its options already checked. */
export type BlockWriter = (input: ByteReader) => Steps;

/** Cuts the input into blocks, a short one at each flush, and outputs what `convert` makes of each. */
export function* cutBlocks(input: ByteReader, blockSize: number, convert: (plain: Uint8Array) => Bytes): Steps {
  for (;;) {
    yield blockSize;
    if (!input.available) return;
    yield convert(input.take(Math.min(blockSize, input.available), 'data'));
  }
}

/** Encodes all of `data` into a new buffer. */
export function encodeBlocks(format: string, write: BlockWriter, data: BytesLike): Bytes {
  return concat(format, runSteps(write(new ByteReader(format, toBytes(format, data)))));
}
