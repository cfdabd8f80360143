// snappy-java's `SnappyOutputStream`, as in Kafka's batches: a header, then chunks of raw Snappy, each behind its length.
// All numbers are 32 bits, big-endian.
import { type ByteReader, hasText, textBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, readOptions } from '@x/contract';
import { XERIAL_MAGIC } from '@x/framing/magics';
import { type BlockLimits, checkBlockSize, readLength, readMagic } from '@x/framing/reading';
import type { SizedBlocks } from '@x/framing/sized-blocks';
import { type BlockWriter, cutBlocks, encodeBlocks } from '@x/framing/writing';
import { decodeContainer, rawChunk } from './chunks';
import { type CompressOptions, ENCODE_OPTIONS, encodeRaw } from './encode';

const FORMAT = 'snappy-xerial';
/** After the magic number: the version, and the oldest that can read the file. Readers do not check them. */
const VERSIONS = '\0\0\0\x01\0\0\0\x01';
const LENGTH_SIZE = 4;

export interface XerialOptions extends CompressOptions {
  /** Plain bytes a chunk, up to 32 MiB: 32 KiB by default. */
  blockSize?: number;
}

export const XERIAL_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...ENCODE_OPTIONS,
    blockSize: { type: 'integer', min: 1, max: 0x2000000, default: 0x8000, help: 'plain bytes a chunk' },
  }) as const)();

export function xerialWriter(options: XerialOptions | undefined): BlockWriter {
  const { level, blockSize } = readOptions(FORMAT, options, XERIAL_OPTIONS);
  return function* (input) {
    yield textBytes(XERIAL_MAGIC + VERSIONS);
    yield* cutBlocks(input, blockSize, (plain) => {
      const chunk = encodeRaw(FORMAT, plain, level, LENGTH_SIZE);
      viewOf(chunk).setUint32(0, chunk.length - LENGTH_SIZE);
      return chunk;
    });
  };
}

export function* readXerial(input: ByteReader, limits: BlockLimits): SizedBlocks {
  // No length starts as the magic number does, so files can be joined.
  const magicStart = XERIAL_MAGIC.slice(0, LENGTH_SIZE);
  for (;;) {
    yield LENGTH_SIZE;
    const { offset } = input;
    if (offset && !input.available) return;
    if (!offset || hasText(input.bytes, magicStart, input.at)) {
      yield XERIAL_MAGIC.length + VERSIONS.length;
      readMagic(input, XERIAL_MAGIC);
      input.skip(VERSIONS.length, 'the rest of the header');
      continue;
    }
    const length = readLength(input, 'the length of a chunk', 'big');
    checkBlockSize(input, length, limits);
    yield length;
    yield rawChunk(FORMAT, input.take(length, 'the rest of a chunk'), offset);
  }
}

/**
 * Compresses `data` as snappy-java's `SnappyOutputStream` does, which is what Kafka expects of a Snappy batch.
 *
 * @returns The header and the chunks, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressXerial(data: BytesLike, options?: XerialOptions): Bytes {
  return encodeBlocks(FORMAT, xerialWriter(options), data);
}

/**
 * Decodes what snappy-java's `SnappyOutputStream` wrote, or several such streams joined end to end. It has no checksum
 * and no end mark, so a cut between two chunks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC` (also for raw Snappy), `TRUNCATED`, `CORRUPT` or `LIMIT`.
 * @example
 * const records = decompressXerial(kafkaBatch);
 */
export function decompressXerial(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FORMAT, readXerial, data, options);
}
