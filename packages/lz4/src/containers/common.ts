// What the containers' decoders share.

import { allocate, ByteReader } from '@x/bitio';
import { copyingInto } from '@x/bitio/into';
import { type Bytes, type BytesLike, type IntoResult, LIMIT_OPTIONS, type LimitOptions } from '@x/contract';
import { type BlockLimits, inBlock } from '@x/framing/reading';
import { runSteps, type Steps } from '@x/streams/steps';
import { MAX_EXPANSION } from '../constants';
import { decodeExactly } from '../declared';
import type { Decoder } from '../decoder';
import { readDecodeOptions } from '../options';
import { decodeInto, decodeUnsized, type Work } from '../output';
import { hinted } from '../sniff';

/** Checks the arguments of a decoder whose only option is the limit, and runs it. */
export function decodeContainer<Result = Bytes>(
  format: string,
  data: BytesLike,
  options: LimitOptions | undefined,
  decode: (input: ByteReader, maxOutputSize: number) => Result,
): Result {
  const { maxOutputSize } = readDecodeOptions(format, options, LIMIT_OPTIONS);
  return hinted(format, data, (bytes) => decode(new ByteReader(format, bytes), maxOutputSize));
}

/** The `decodeInto` of a container whose decoder ignores what follows its end, and leaves `input` there. */
export function decodeContainerInto(
  format: string,
  decode: (input: ByteReader, maxOutputSize: number) => Bytes,
): (data: BytesLike, output: BytesLike, options?: LimitOptions) => IntoResult {
  return copyingInto(format, (data, options) =>
    decodeContainer(format, data, options, (input, limit) => ({ plain: decode(input, limit), consumed: input.at })),
  );
}

export type ChunkReader = (input: ByteReader, decoder: Decoder, limits: BlockLimits) => Steps;

/**
 * Decodes all of a container that is a series of blocks, and leaves `input` at its end. `statedSize` is the sum of the
 * plain sizes in their headers, unchecked. If it proves right, the output goes straight to its place, which saves a copy.
 */
export function readChunks(input: ByteReader, maxOutputSize: number, read: ChunkReader, statedSize = NaN): Bytes {
  const { format, bytes } = input;
  const work: Work = (decoder) => {
    input.at = 0;
    runSteps(read(input, decoder, { maxOutputSize, maxBlockSize: Infinity }));
  };
  if (statedSize <= Math.min(maxOutputSize, bytes.length * MAX_EXPANSION)) {
    const output = allocate(format, statedSize);
    if (decodeInto(format, output, work) === statedSize) return output;
  }
  return decodeUnsized(format, bytes.length, work);
}

/** `readChunks` with a caller's arguments. */
export function decodeChunks(
  format: string,
  data: BytesLike,
  options: LimitOptions | undefined,
  read: ChunkReader,
  statedSize?: (bytes: Uint8Array) => number,
): Bytes {
  return decodeContainer(format, data, options, (input, maxOutputSize) =>
    readChunks(input, maxOutputSize, read, statedSize?.(input.bytes)),
  );
}

/** Decodes a block of `size` plain bytes, whose header is at `offset`. Any fault in it is `CORRUPT`. */
export function decodeWholeBlock(decoder: Decoder, block: Uint8Array, size: number, offset: number): void {
  inBlock(decoder.format, offset, () => decodeExactly(decoder, block, 0, block.length, size));
}
