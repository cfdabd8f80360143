import { concat, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, type Level, readOptions } from '@x/contract';
import { adler32 } from '@x/crypto/adler32';
import { type BlockWriter, cutBlocks, encodeBlocks } from '@x/framing/writing';
import { type CompressOptions, ENCODE_OPTIONS, encodeRaw } from './encode';
import { LZOP, writeLzopHeader } from './lzop-header';

/** The size of lzop's own blocks. */
const BLOCK_SIZE = 0x40000;
/** The plain size, the packed length and the Adler-32 of the plain bytes. */
const BLOCK_HEADER_SIZE = 12;
/** A plain size of 0. */
const END_MARK_SIZE = 4;

function encodeBlock(plain: Uint8Array, level: Level | undefined): Bytes {
  let block = encodeRaw(LZOP, plain, level, BLOCK_HEADER_SIZE);
  // Equal sizes mean a stored block, so one that does not shrink must be stored.
  if (block.length - BLOCK_HEADER_SIZE >= plain.length)
    block = concat(LZOP, [new Uint8Array(BLOCK_HEADER_SIZE), plain]);
  const view = viewOf(block);
  view.setUint32(0, plain.length);
  view.setUint32(4, block.length - BLOCK_HEADER_SIZE);
  view.setUint32(8, adler32(LZOP, plain));
  return block;
}

export function lzopWriter(options: CompressOptions | undefined): BlockWriter {
  const { level } = readOptions(LZOP, options, ENCODE_OPTIONS);
  return function* (input) {
    yield writeLzopHeader();
    yield* cutBlocks(input, BLOCK_SIZE, (plain) => encodeBlock(plain, level));
    yield new Uint8Array(END_MARK_SIZE);
  };
}

/**
 * Compresses `data` as a `.lzo` file for the `lzop` command. It stores no file name and no time.
 *
 * @returns The file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressLzop(data: BytesLike, options?: CompressOptions): Bytes {
  return encodeBlocks(LZOP, lzopWriter(options), data);
}
