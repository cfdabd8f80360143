// What the containers' decoders share.

import { allocate, ByteReader } from '@x/bitio';
import { type Bytes, type BytesLike, LIMIT_OPTIONS, type LimitOptions } from '@x/contract';
import { type BlockLimits, inBlock } from '@x/framing/reading';
import { runSteps, type Steps } from '@x/streams/steps';
import { MAX_EXPANSION } from '../constants';
import { decodeExactly } from '../declared';
import type { Decoder } from '../decoder';
import { readDecodeOptions } from '../options';
import { decodeInto, decodeUnsized, type Work } from '../output';
import { hinted } from '../sniff';

/** Checks the arguments of a decoder whose only option is the limit, and runs it. */
export function decodeContainer(
  format: string,
  data: BytesLike,
  options: LimitOptions | undefined,
  decode: (input: ByteReader, maxOutputSize: number) => Bytes,
): Bytes {
  const { maxOutputSize } = readDecodeOptions(format, options, LIMIT_OPTIONS);
  return hinted(format, data, (bytes) => decode(new ByteReader(format, bytes), maxOutputSize));
}

export type ChunkReader = (input: ByteReader, decoder: Decoder, limits: BlockLimits) => Steps;

/**
 * Decodes all of a container that is a series of blocks. `statedSize` adds up the plain sizes in their headers, without
 * checking anything. If the sum proves right, the output goes straight to its place, which saves a copy.
 */
export function decodeChunks(
  format: string,
  data: BytesLike,
  options: LimitOptions | undefined,
  read: ChunkReader,
  statedSize?: (bytes: Uint8Array) => number,
): Bytes {
  return decodeContainer(format, data, options, ({ bytes }, maxOutputSize) => {
    const work: Work = (decoder) => {
      runSteps(read(new ByteReader(format, bytes), decoder, { maxOutputSize, maxBlockSize: Infinity }));
    };
    const size = statedSize?.(bytes) ?? NaN;
    if (size <= Math.min(maxOutputSize, bytes.length * MAX_EXPANSION)) {
      const output = allocate(format, size);
      if (decodeInto(format, output, work) === size) return output;
    }
    return decodeUnsized(format, bytes.length, work);
  });
}

/** Decodes a block of `size` plain bytes, whose header is at `offset`. Any fault in it is `CORRUPT`. */
export function decodeWholeBlock(decoder: Decoder, block: Uint8Array, size: number, offset: number): void {
  inBlock(decoder.format, offset, () => decodeExactly(decoder, block, 0, block.length, size));
}
