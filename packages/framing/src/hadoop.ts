// The framing that Hadoop puts around LZ4 and Snappy. A block is its plain size, then as many chunks as it takes to make
// that size. A chunk is its length, then that many bytes of the codec. All numbers are 32 bits, big-endian.
import { type ByteReader, viewOf } from '@x/bitio';
import { type Bytes, CodecError, checkLimit } from '@x/contract';
import { type BlockLimits, checkBlockSize, inBlock, readLength } from './reading';

/** Hadoop's reader has a buffer of this size by default, and a chunk must fit in it even if it did not shrink. */
export const HADOOP_BUFFER_SIZE = 0x40000;
/** The two numbers that lead a block of one chunk. */
export const HADOOP_HEADER_SIZE = 8;

/**
 * Reads blocks to the end of the input, and yields what `readChunk` makes of each chunk, between waits as in `Steps`.
 * `readChunk` is told the most that the chunk may hold, and may stop early with any size above that.
 */
export function* readHadoop<Chunk extends { readonly size: number }>(
  input: ByteReader,
  limits: BlockLimits,
  readChunk: (packed: Uint8Array, most: number, offset: number) => Chunk,
): Generator<number | Chunk, void, void> {
  const { format } = input;
  let total = 0;
  for (;;) {
    yield 4;
    if (!input.available) return;
    // Hadoop's reader stops at a block of size 0. Passing over it keeps all of a file that was joined from several.
    const size = readLength(input, 'the size of a block', 'big');
    total += size;
    for (let left = size; left > 0; ) {
      yield 4;
      const { offset } = input;
      const length = readLength(input, 'the length of a chunk', 'big');
      checkBlockSize(input, length, limits);
      yield length;
      const packed = input.take(length, 'the rest of a chunk');
      checkLimit(format, total, limits.maxOutputSize);
      const chunk = inBlock(format, offset, () => readChunk(packed, Math.min(left, limits.maxBlockSize), offset));
      if (chunk.size > left)
        throw new CodecError('CORRUPT', format, `a chunk passes its block's size, ${size}`, offset);
      checkBlockSize(input, chunk.size, limits);
      left -= chunk.size;
      yield chunk;
    }
  }
}

/** Writes the header of a block of one chunk at the start of `target`, and returns that. */
export function writeHadoopHeader(target: Bytes, plainSize: number, length: number): Bytes {
  const view = viewOf(target);
  view.setUint32(0, plainSize);
  view.setUint32(4, length);
  return target;
}

/** Empty content is written as one block of size 0. */
export function emptyHadoop(): Bytes {
  return new Uint8Array(4);
}
