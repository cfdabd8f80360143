// Hadoop's `Lz4Codec`, and the old `LZ4` codec of Parquet: independent LZ4 blocks as the chunks of Hadoop's framing.

import { type ByteReader, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/contract';
import { emptyHadoop, HADOOP_BUFFER_SIZE, HADOOP_HEADER_SIZE, readHadoop, writeHadoopHeader } from '@x/framing/hadoop';
import type { BlockLimits } from '@x/framing/reading';
import type { Steps } from '@x/streams/steps';
import { blockBound } from '../constants';
import type { Decoder } from '../decoder';
import { encodeAll, type Framing } from '../framing';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from '../levels';
import { decodeChunks } from './common';

const FORMAT = 'lz4-hadoop';

export interface HadoopOptions extends LevelOptions {
  /** Plain bytes a block. The default, 261100, is the most that Hadoop reads with its usual buffer. */
  blockSize?: number;
}

export const HADOOP_OPTIONS = /* @__PURE__ */ (() => {
  const max = HADOOP_BUFFER_SIZE - (blockBound(HADOOP_BUFFER_SIZE) - HADOOP_BUFFER_SIZE);
  return {
    ...LEVEL_OPTIONS,
    blockSize: { type: 'integer', min: 1, max, default: max, help: 'plain bytes a block' },
  } as const;
})();

export function hadoopFraming(options: HadoopOptions | undefined): Framing {
  const settings = readOptions(FORMAT, options, HADOOP_OPTIONS);
  let isEmpty = true;
  return {
    format: FORMAT,
    blockSize: settings.blockSize,
    tuning: tuningOf(settings),
    wrap(plain, block) {
      isEmpty = false;
      return [writeHadoopHeader(new Uint8Array(HADOOP_HEADER_SIZE), plain.length, block.length), block];
    },
    close: () => (isEmpty ? [emptyHadoop()] : []),
  };
}

export function* readLz4Hadoop(input: ByteReader, decoder: Decoder, limits: BlockLimits): Steps {
  // An LZ4 block does not state its size, so it is decoded as it is read.
  const decodeChunk = (packed: Uint8Array, most: number): { size: number } => {
    const size = decoder.decode(packed, 0, packed.length, most);
    decoder.restart();
    return { size };
  };
  for (const step of readHadoop(input, limits, decodeChunk)) if (typeof step === 'number') yield step;
}

/** Right if every block is one chunk, as in most files. Otherwise the lengths do not lead to the end, and it is `NaN`. */
function statedSize(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let size = 0;
  let at = 0;
  while (at + HADOOP_HEADER_SIZE <= bytes.length) {
    size += view.getUint32(at);
    at += HADOOP_HEADER_SIZE + view.getUint32(at + 4);
  }
  return at === bytes.length ? size : NaN;
}

/**
 * Compresses `data` as Hadoop's `Lz4Codec` does.
 *
 * @returns The blocks, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressHadoop(data: BytesLike, options?: HadoopOptions): Bytes {
  return encodeAll(hadoopFraming(options), toBytes(FORMAT, data));
}

/**
 * Decodes a `.lz4` file that Hadoop wrote, or several joined end to end. It has no checksum and no end mark, so a cut
 * between two blocks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressHadoop(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeChunks(FORMAT, data, options, readLz4Hadoop, statedSize);
}
