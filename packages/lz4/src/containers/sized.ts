// The plain size, then one block: python-lz4's `block`, lz4_flex's "size prepended" and lz4-napi's `compress`.
import { type Bytes, type BytesLike, concat, type LimitOptions, MAX_OUTPUT_SIZE, toBytes } from '@x/bitio';
import { Cursor } from '@x/bitio/cursor';
import { type BlockCompressOptions, encodeWithOptions } from '../block-encode';
import { decodeDeclared } from '../declared';
import { DICTIONARY, type DictionaryOptions, dictionaryOf } from '../history';
import { readDecodeOptions } from '../options';
import { hinted } from '../sniff';
import { uint } from '../words';

const FORMAT = 'lz4-sized';

export const SIZED_DECODE_OPTIONS = { dictionary: DICTIONARY, maxOutputSize: MAX_OUTPUT_SIZE } as const;

/** Compresses `data` as a block behind its 32-bit plain size, in a new buffer. */
export function compressSized(data: BytesLike, options?: BlockCompressOptions): Bytes {
  const plain = toBytes(FORMAT, data);
  return concat(FORMAT, [uint(plain.length), encodeWithOptions(FORMAT, plain, options)]);
}

/** Decodes a block behind its plain size into a new buffer. Bytes after the block are an error. */
export function decompressSized(data: BytesLike, options?: LimitOptions & DictionaryOptions): Bytes {
  const { dictionary, maxOutputSize } = readDecodeOptions(FORMAT, options, SIZED_DECODE_OPTIONS);
  return hinted(FORMAT, data, (input) => {
    const size = new Cursor(FORMAT, input).uint(4, 'the plain size');
    return decodeDeclared(FORMAT, input, 4, size, maxOutputSize, dictionaryOf(FORMAT, dictionary));
  });
}
