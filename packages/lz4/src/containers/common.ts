// What the containers' decoders share.

import { ByteReader } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, LIMIT_OPTIONS, type LimitOptions } from '@x/contract';
import { runSteps, type Steps } from '@x/streams/steps';
import type { Decoder } from '../decoder';
import { readDecodeOptions } from '../options';
import { decodeUnsized } from '../output';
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

export interface ChunkLimits {
  readonly maxOutputSize: number;
  /** A stream holds a whole block in memory, and these containers put no bound on one. */
  readonly maxBlockSize: number;
}

export type ChunkReader = (input: ByteReader, decoder: Decoder, limits: ChunkLimits) => Steps;

export function checkChunk(input: ByteReader, size: number, { maxBlockSize }: ChunkLimits): void {
  if (size > maxBlockSize) {
    const message = `a block has ${size} bytes or more; raise maxBlockSize (${maxBlockSize})`;
    throw new CodecError('LIMIT', input.format, message, input.offset);
  }
}

/** Decodes all of a container that is a series of blocks. */
export function decodeChunks(
  format: string,
  data: BytesLike,
  options: LimitOptions | undefined,
  read: ChunkReader,
): Bytes {
  return decodeContainer(format, data, options, ({ bytes }, maxOutputSize) =>
    decodeUnsized(format, bytes.length, (decoder) => {
      runSteps(read(new ByteReader(format, bytes), decoder, { maxOutputSize, maxBlockSize: Infinity }));
    }),
  );
}

/** Reads a 32-bit length that .NET takes as signed. */
export function readLength(input: ByteReader, what: string): number {
  const length = input.uint(4, what);
  if (length >= 2 ** 31) {
    throw new CodecError('CORRUPT', input.format, `expected ${what} below 2 GiB, found ${length}`, input.offset - 4);
  }
  return length;
}
