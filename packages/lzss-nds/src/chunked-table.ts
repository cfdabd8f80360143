// LZ10 in chunks: the magic, a 24-bit size, a table of where each chunk ends, and then the chunks, each a whole LZ10 file.
import { hasText, hex, viewOf } from '@x/bitio';
import { CodecError, truncated } from '@x/contract';
import { HEADER_SIZE, LZ10, PREFIX_SIZE } from './constants';
import type { AnyHeader } from './header';

export const CHUNKED = 'lz10-chunked';
export const CHUNKED_MAGIC = 'LZ77\xf7';
export const CHUNKED_TYPE = 0xf7;
export const TABLE_START = PREFIX_SIZE + HEADER_SIZE;
/** An entry is a u16, little-endian, that counts from the end of the table. */
export const ENTRY_SIZE = 2;
export const MAX_ENTRY = 0xffff;
/** The plain bytes in every chunk but the last. */
export const CHUNK_SIZE = 4096;

/** `headerSize` is where the chunk's tokens begin in the file. */
export interface Chunk extends Pick<AnyHeader, 'size' | 'headerSize'> {
  end: number;
}

export function parseChunkedHeader(input: Uint8Array): AnyHeader {
  if (!hasText(input, CHUNKED_MAGIC.slice(0, input.length))) {
    throw new CodecError(
      'BAD_MAGIC',
      CHUNKED,
      `expected LZ77 and f7, found ${hex(input.subarray(0, CHUNKED_MAGIC.length))}`,
      0,
    );
  }
  if (input.length < TABLE_START) throw truncated(CHUNKED, 'an 8-byte header', input.length);
  return { format: CHUNKED, size: viewOf(input).getUint32(PREFIX_SIZE, true) >>> 8, headerSize: TABLE_START };
}

/** The table's length is not stored. Chunks of an unusual size are counted up to the entry for the end of the file. */
function tableEndOf(input: Uint8Array, size: number): number {
  const view = viewOf(input);
  const usual = TABLE_START + ENTRY_SIZE * Math.ceil(size / CHUNK_SIZE);
  const firstHeader = LZ10 | (Math.min(size, CHUNK_SIZE) << 8);
  if (usual + HEADER_SIZE <= input.length && view.getUint32(usual, true) === firstHeader) return usual;
  for (let end = TABLE_START + ENTRY_SIZE, previous = 0; end < input.length; end += ENTRY_SIZE) {
    const entry = view.getUint16(end - ENTRY_SIZE, true);
    if (entry <= previous) break;
    if (end + entry === input.length) return end;
    previous = entry;
  }
  return usual;
}

/** The chunks of a file whose header states `size` bytes. Their sizes add up to that, and they lie inside the input. */
export function chunksOf(input: Uint8Array, size: number): Chunk[] {
  if (size === 0) return [];
  const view = viewOf(input);
  const tableEnd = tableEndOf(input, size);
  if (tableEnd > input.length) throw truncated(CHUNKED, 'a table of chunks', input.length);
  const chunks: Chunk[] = [];
  let start = tableEnd;
  let total = 0;
  for (let entry = TABLE_START; entry < tableEnd; entry += ENTRY_SIZE) {
    const end = tableEnd + view.getUint16(entry, true);
    if (end > input.length) throw truncated(CHUNKED, `a chunk that ends at byte ${end}`, input.length);
    if (end < start + HEADER_SIZE || input[start] !== LZ10) {
      throw new CodecError('CORRUPT', CHUNKED, `chunk ${chunks.length + 1} has no LZ10 header`, start);
    }
    const chunk = { size: view.getUint32(start, true) >>> 8, headerSize: start + HEADER_SIZE, end };
    chunks.push(chunk);
    total += chunk.size;
    start = end;
  }
  if (total !== size)
    throw new CodecError('CORRUPT', CHUNKED, `expected chunks of ${size} bytes in all, found ${total}`, tableEnd);
  return chunks;
}
