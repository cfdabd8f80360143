// Hadoop's `SnappyCodec`: raw Snappy as the chunks of Hadoop's framing.
import type { ByteReader } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/contract';
import { emptyHadoop, HADOOP_BUFFER_SIZE, HADOOP_HEADER_SIZE, readHadoop, writeHadoopHeader } from '@x/framing/hadoop';
import type { BlockLimits } from '@x/framing/reading';
import type { SizedBlocks } from '@x/framing/sized-blocks';
import { type BlockWriter, cutBlocks, encodeBlocks } from '@x/framing/writing';
import { decodeContainer, rawChunk } from './chunks';
import { type CompressOptions, compressBound, ENCODE_OPTIONS, encodeRaw } from './encode';

const FORMAT = 'snappy-hadoop';

export interface HadoopOptions extends CompressOptions {
  /** Plain bytes a block. The default, 218422, is the most that Hadoop reads with its usual buffer. */
  blockSize?: number;
}

export const HADOOP_OPTIONS = /* @__PURE__ */ (() => {
  const max = HADOOP_BUFFER_SIZE - (compressBound(HADOOP_BUFFER_SIZE) - HADOOP_BUFFER_SIZE);
  return {
    ...ENCODE_OPTIONS,
    blockSize: { type: 'integer', min: 1, max, default: max, help: 'plain bytes a block' },
  } as const;
})();

export function hadoopWriter(options: HadoopOptions | undefined): BlockWriter {
  const { level, blockSize } = readOptions(FORMAT, options, HADOOP_OPTIONS);
  return function* (input) {
    yield* cutBlocks(input, blockSize, (plain) => {
      const block = encodeRaw(FORMAT, plain, level, HADOOP_HEADER_SIZE);
      return writeHadoopHeader(block, plain.length, block.length - HADOOP_HEADER_SIZE);
    });
    if (!input.offset) yield emptyHadoop();
  };
}

export function readSnappyHadoop(input: ByteReader, limits: BlockLimits): SizedBlocks {
  return readHadoop(input, limits, (packed, _most, offset) => rawChunk(FORMAT, packed, offset));
}

/**
 * Compresses `data` as Hadoop's `SnappyCodec` does.
 *
 * @returns The blocks, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressHadoop(data: BytesLike, options?: HadoopOptions): Bytes {
  return encodeBlocks(FORMAT, hadoopWriter(options), data);
}

/**
 * Decodes a `.snappy` file that Hadoop wrote, or several joined end to end. It has no checksum and no end mark, so a cut
 * between two blocks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressHadoop(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, readSnappyHadoop, data, options);
}
