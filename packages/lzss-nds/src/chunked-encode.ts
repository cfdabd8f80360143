import { Pieces, roundUp, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, chooseMethod, LEVEL, readOptions } from '@x/contract';
import { CHUNK_SIZE, CHUNKED, CHUNKED_TYPE, ENTRY_SIZE, MAX_ENTRY } from './chunked-table';
import { LZ10 } from './constants';
import { writeHeader } from './framing';
import { type CompressOptions, encodeLz, LZ10_ALGORITHM, VRAM_SAFE } from './lz-encode';
import { LZ10_PRICES } from './lz-groups';
import { PAD_TO } from './options';

export type Lz10ChunkedOptions = Omit<CompressOptions, 'header' | 'prefix'>;

export const CHUNKED_OPTIONS = { level: LEVEL, algorithm: LZ10_ALGORITHM, vramSafe: VRAM_SAFE, padTo: PAD_TO } as const;

/**
 * Encodes `data` as LZ10 in chunks of 4096 bytes, in a new buffer. Only `padTo` pads, and only after the last chunk.
 * @throws {CodecError} `INVALID_ARGUMENT` for a bad option, and `LIMIT` if the chunks take more than 65535 bytes in all.
 */
export function compressLz10Chunked(data: BytesLike, options?: Lz10ChunkedOptions): Bytes {
  const { padTo = 1, ...checked } = readOptions(CHUNKED, options, CHUNKED_OPTIONS);
  // Empty data has no chunk whose encoder would check the options.
  chooseMethod(CHUNKED, checked);
  const input = toBytes(CHUNKED, data);
  const table = new Uint8Array(ENTRY_SIZE * Math.ceil(input.length / CHUNK_SIZE));
  const chunks = new Pieces();
  for (let from = 0, entry = 0; from < input.length; from += CHUNK_SIZE, entry += ENTRY_SIZE) {
    chunks.add(encodeLz(CHUNKED, LZ10, LZ10_PRICES, input.subarray(from, from + CHUNK_SIZE), { ...checked, padTo: 1 }));
    if (chunks.size > MAX_ENTRY) {
      const reason = `the chunks can take ${MAX_ENTRY} bytes in all, which holds only the first ${from} of ${input.length} bytes`;
      throw new CodecError('LIMIT', CHUNKED, reason);
    }
    viewOf(table).setUint16(entry, chunks.size, true);
  }
  const output = new Pieces();
  output.add(writeHeader(CHUNKED, CHUNKED_TYPE, input.length, 'LZ77'));
  output.add(table);
  output.take(chunks);
  return output.join(CHUNKED, roundUp(output.size, padTo));
}
