import { ByteReader, concat, textBytes, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, readOptions } from '@x/contract';
import { runSteps, type Steps } from '@x/streams/steps';
import { type CompressOptions, ENCODE_OPTIONS, encodeRaw } from './encode';
import { CHECKSUM_SIZE, CHUNK_HEADER_SIZE, COMPRESSED, checksumOf, FRAMED, MAGIC, MAX_CHUNK, STORED } from './framing';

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

/** Checks the options at once, and returns the steps that encode with them. */
export function framedEncoder(options: CompressOptions | undefined): (input: ByteReader) => Steps {
  const { level } = readOptions(FRAMED, options, ENCODE_OPTIONS);
  return function* (input) {
    yield textBytes(MAGIC);
    for (;;) {
      yield MAX_CHUNK;
      if (!input.available) return;
      const plain = input.take(Math.min(input.available, MAX_CHUNK), 'data');
      yield encodeChunk(plain, encodeRaw(FRAMED, plain, level));
    }
  };
}

/** Encodes `data` in the Snappy framing format (`.sz`), in a new buffer. */
export function compressFramed(data: BytesLike, options?: CompressOptions): Bytes {
  return concat(FRAMED, runSteps(framedEncoder(options)(new ByteReader(FRAMED, toBytes(FRAMED, data)))));
}
