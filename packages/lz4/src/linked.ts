// Raw blocks that refer to the ones before them, for users with a framing of their own.

import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { BLOCK_DECODE_OPTIONS, type BlockDecompressOptions, decompressBlock } from './block-decode';
import { BLOCK_OPTIONS, type BlockCompressOptions } from './block-encode';
import { encodeBlock } from './encoder';
import { DICTIONARY, type DictionaryOptions, dictionaryOf, History } from './history';
import { tuningOf } from './levels';

const FORMAT = 'lz4-block';

export interface LinkedEncoder {
  /** The next block, in a new buffer. It may copy from the last 64 KiB that went before. */
  compress(data: BytesLike): Bytes;
}

export interface LinkedDecoder {
  /** Decodes the next block into a new buffer. A block that fails leaves the history as it was. */
  decompress(block: BytesLike, options?: Pick<BlockDecompressOptions, 'size' | 'maxOutputSize'>): Bytes;
  /** Adds to the history a block that was sent plain, although the encoder saw it. */
  append(data: BytesLike): void;
}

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
