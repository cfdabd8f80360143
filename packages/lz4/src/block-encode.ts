import { toBytes } from '@x/bitio';
import { type Bytes, type BytesLike, checkRoom, checkSize, type IntoResult, readOptions } from '@x/contract';
import { blockBound } from './constants';
import { encodeBlock } from './encoder';
import { DICTIONARY, type DictionaryOptions, dictionaryOf } from './history';
import { LEVEL_OPTIONS, type LevelOptions, tuningOf } from './levels';

const FORMAT = 'lz4-block';

export interface BlockCompressOptions extends LevelOptions, DictionaryOptions {}

export const BLOCK_OPTIONS = /* @__PURE__ */ (() => ({ ...LEVEL_OPTIONS, dictionary: DICTIONARY }) as const)();

/** Checks the options and compresses. The result is a view of shared memory. */
export function encodeWithOptions(
  format: string,
  plain: Uint8Array,
  options: BlockCompressOptions | undefined,
): Uint8Array {
  // Reading no options would be a third of a small call.
  const settings: BlockCompressOptions = options === undefined ? {} : readOptions(format, options, BLOCK_OPTIONS);
  return encodeBlock(format, plain, tuningOf(settings), dictionaryOf(format, settings.dictionary));
}

/** The same, for a container that takes no dictionary. */
export function encodeAtLevel(format: string, plain: Uint8Array, options: LevelOptions | undefined): Uint8Array {
  return encodeBlock(format, plain, tuningOf(options === undefined ? {} : readOptions(format, options, LEVEL_OPTIONS)));
}

/**
 * Compresses `data` as one raw block, in a new buffer. The block does not record the plain size.
 *
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` for more data than a block holds.
 */
export function compressBlock(data: BytesLike, options?: BlockCompressOptions): Bytes {
  return new Uint8Array(encodeWithOptions(FORMAT, toBytes(FORMAT, data), options));
}

/**
 * Compresses `data` as one raw block into `output`.
 *
 * @returns The number of bytes `written` to `output`, and of bytes `consumed` from `data`.
 * @throws {CodecError} As `compressBlock`, and `OUTPUT_TOO_SMALL`, which leaves `output` untouched.
 */
export function compressBlockInto(data: BytesLike, output: BytesLike, options?: BlockCompressOptions): IntoResult {
  const plain = toBytes(FORMAT, data);
  const target = toBytes(FORMAT, output, 'output');
  const block = encodeWithOptions(FORMAT, plain, options);
  checkRoom(FORMAT, block.length, target);
  target.set(block);
  return { written: block.length, consumed: plain.length };
}

/**
 * @returns The most bytes that `compressBlock` returns for `size` bytes of data.
 * @throws {CodecError} `INVALID_ARGUMENT` unless `size` is an integer from 0.
 */
export function compressBlockBound(size: number): number {
  checkSize(FORMAT, size);
  return blockBound(size);
}
