// Raw blocks that copy from the blocks before them, for users with a container or protocol of their own.

import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { BLOCK_DECODE_OPTIONS, type BlockDecompressOptions, decompressBlock } from './block-decode';
import { BLOCK_OPTIONS, type BlockCompressOptions } from './block-encode';
import { encodeBlock } from './encoder';
import { DICTIONARY, type DictionaryOptions, dictionaryOf, History } from './history';
import { tuningOf } from './levels';

const FORMAT = 'lz4-block';

export interface LinkedEncoder {
  /** Returns the next block in a new buffer. The block may copy from the 64 KiB of data before it. */
  compress(data: BytesLike): Bytes;
}

export interface LinkedDecoder {
  /** Decodes the next block into a new buffer. If that throws a `CodecError`, the decoder is unchanged. */
  decompress(block: BytesLike, options?: Pick<BlockDecompressOptions, 'size' | 'maxOutputSize'>): Bytes;
  /** Call this with data that went through the encoder but was sent uncompressed, since later blocks may copy from it. */
  append(data: BytesLike): void;
}

/**
 * Makes an encoder of raw blocks, each of which may copy from the data of the blocks before it.
 * @returns The encoder. Give its blocks, in order, to one `createLinkedDecoder`.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 * @example
 * const encoder = createLinkedEncoder();
 * const packets = messages.map((message) => encoder.compress(message));
 */
export function createLinkedEncoder(options?: BlockCompressOptions): LinkedEncoder {
  const settings = readOptions(FORMAT, options, BLOCK_OPTIONS);
  const tuning = tuningOf(settings);
  const history = new History(dictionaryOf(FORMAT, settings.dictionary));
  return {
    compress(data) {
      const plain = toBytes(FORMAT, data);
      const block = new Uint8Array(encodeBlock(FORMAT, plain, tuning, history.bytes));
      history.add(plain);
      return block;
    },
  };
}

/**
 * Makes a decoder for the blocks of `createLinkedEncoder`.
 * @returns The decoder, which remembers the last 64 KiB that it decoded.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function createLinkedDecoder(options?: DictionaryOptions): LinkedDecoder {
  const { dictionary } = readOptions(FORMAT, options, { dictionary: DICTIONARY });
  const history = new History(dictionaryOf(FORMAT, dictionary));
  const { size, maxOutputSize } = BLOCK_DECODE_OPTIONS;
  const specs = { size, maxOutputSize };
  return {
    decompress(block, blockOptions) {
      const plain = decompressBlock(block, { ...readOptions(FORMAT, blockOptions, specs), dictionary: history.bytes });
      history.add(plain);
      return plain;
    },
    append: (data) => history.add(toBytes(FORMAT, data)),
  };
}
