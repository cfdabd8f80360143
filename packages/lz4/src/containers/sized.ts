// The plain size, then one block: python-lz4's `block`, lz4_flex's "size prepended" and lz4-napi's `compress`.

import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, type LimitOptions, MAX_OUTPUT_SIZE, truncated } from '@x/contract';
import { type BlockCompressOptions, encodeWithOptions } from '../block-encode';
import { decodeDeclared, hintedBlock } from '../declared';
import { DICTIONARY, type DictionaryOptions, dictionaryOf } from '../history';
import { readDecodeOptions } from '../options';
import { readUint } from '../words';

const FORMAT = 'lz4-sized';

export const SIZED_DECODE_OPTIONS = { dictionary: DICTIONARY, maxOutputSize: MAX_OUTPUT_SIZE } as const;

/**
 * Compresses `data` as a block behind its 32-bit plain size, as python-lz4's `block.compress` does.
 *
 * @returns The container, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than one block holds.
 */
export function compressSized(data: BytesLike, options?: BlockCompressOptions): Bytes {
  const plain = toBytes(FORMAT, data);
  const block = encodeWithOptions(FORMAT, plain, options);
  // The block is copied out with the four bytes before it, to be overwritten: for a message, joining two pieces is slow.
  const output = new Uint8Array(new Uint8Array(block.buffer, block.byteOffset - 4, block.length + 4));
  for (let i = 0; i < 4; i++) output[i] = plain.length >>> (8 * i);
  return output;
}

/**
 * Decodes a block behind its 32-bit plain size. Bytes after the block are an error.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `TRUNCATED`, `CORRUPT` or `LIMIT`.
 */
export function decompressSized(data: BytesLike, options?: LimitOptions & DictionaryOptions): Bytes {
  const { dictionary, maxOutputSize } = readDecodeOptions(FORMAT, options, SIZED_DECODE_OPTIONS);
  const history = dictionaryOf(FORMAT, dictionary);
  return hintedBlock(FORMAT, data, history, (input) => {
    if (input.length < 4) throw truncated(FORMAT, 'the plain size', input.length);
    return decodeDeclared(FORMAT, input, 4, readUint(input, 0), maxOutputSize, history);
  });
}
