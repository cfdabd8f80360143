import { concat, textBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { SNAPPY_FRAMED_MAGIC } from '@x/framing/magics';
import { type BlockWriter, cutBlocks, encodeBlocks } from '@x/framing/writing';
import { type CompressOptions, ENCODE_OPTIONS, encodeRaw } from './encode';
import { CHECKSUM_SIZE, CHUNK_HEADER_SIZE, COMPRESSED, checksumOf, FRAMED, MAX_CHUNK, STORED } from './framing';

/** A chunk is stored unless encoding saves an eighth of it, since stored bytes are quicker to read. */
const WORTHWHILE_RATIO = 0.875;

function encodeChunk(plain: Uint8Array, encoded: Uint8Array): Bytes {
  const isStored = encoded.length > plain.length * WORTHWHILE_RATIO;
  const body = isStored ? plain : encoded;
  const chunk = concat(FRAMED, [new Uint8Array(CHUNK_HEADER_SIZE + CHECKSUM_SIZE), body]);
  const view = viewOf(chunk);
  view.setUint32(0, (isStored ? STORED : COMPRESSED) | ((CHECKSUM_SIZE + body.length) << 8), true);
  view.setUint32(CHUNK_HEADER_SIZE, checksumOf(plain), true);
  return chunk;
}

export function framedWriter(options: CompressOptions | undefined): BlockWriter {
  const { level } = readOptions(FRAMED, options, ENCODE_OPTIONS);
  return function* (input) {
    yield textBytes(SNAPPY_FRAMED_MAGIC);
    yield* cutBlocks(input, MAX_CHUNK, (plain) => encodeChunk(plain, encodeRaw(FRAMED, plain, level)));
  };
}

/**
 * Compresses `data` in the Snappy framing format (`.sz`).
 *
 * @returns The file, in a new buffer.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option.
 */
export function compressFramed(data: BytesLike, options?: CompressOptions): Bytes {
  return encodeBlocks(FRAMED, framedWriter(options), data);
}
