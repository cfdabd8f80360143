import { type ByteReader, hasText, hex } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, type LimitOptions } from '@x/contract';
import { SNAPPY_FRAMED_MAGIC as MAGIC } from '@x/framing/magics';
import { verifyChecksum } from '@x/framing/reading';
import type { SizedBlock, SizedBlocks } from '@x/framing/sized-blocks';
import { decodeContainer, rawChunk } from './chunks';
import {
  CHECKSUM_SIZE,
  CHUNK_HEADER_SIZE,
  checksumOf,
  FIRST_SKIPPABLE,
  FRAMED,
  IDENTIFIER,
  MAX_CHUNK,
  STORED,
} from './framing';

function readIdentifier(input: ByteReader): void {
  const found = input.bytes.subarray(input.at, input.at + MAGIC.length);
  if (!hasText(found, MAGIC.slice(0, found.length))) {
    throw new CodecError('BAD_MAGIC', FRAMED, `expected the sNaPpY identifier, found ${hex(found)}`, input.offset);
  }
  input.skip(MAGIC.length, 'the sNaPpY identifier');
}

/** Reads what follows the header of a data chunk, which is at `offset`. */
function readDataChunk(input: ByteReader, isStored: boolean, length: number, offset: number): SizedBlock {
  const checksum = input.uint(CHECKSUM_SIZE, "a chunk's checksum");
  const body = input.take(length - CHECKSUM_SIZE, 'the rest of a chunk');
  const raw = isStored ? undefined : rawChunk(FRAMED, body, offset);
  const size = raw ? raw.size : body.length;
  if (size > MAX_CHUNK) {
    throw new CodecError('CORRUPT', FRAMED, `a chunk holds at most ${MAX_CHUNK} bytes, found ${size}`, offset);
  }
  return {
    size,
    decode(output) {
      if (raw) raw.decode(output);
      else output.set(body);
      verifyChecksum(FRAMED, 'a chunk', offset, checksum, checksumOf(output));
    },
  };
}

export function* readFramed(input: ByteReader): SizedBlocks {
  for (;;) {
    yield CHUNK_HEADER_SIZE;
    const { offset } = input;
    if (offset && !input.available) return;
    if (!offset || input.bytes[input.at] === IDENTIFIER) {
      yield MAGIC.length;
      readIdentifier(input);
      continue;
    }
    const type = input.uint(1, 'a chunk');
    let length = input.uint(3, "a chunk's size");
    if (type >= FIRST_SKIPPABLE) {
      while (length) {
        yield 1;
        const step = Math.min(length, input.available || 1);
        input.skip(step, 'the rest of a skippable chunk');
        length -= step;
      }
      continue;
    }
    if (type > STORED) throw new CodecError('UNSUPPORTED', FRAMED, `chunk type ${type} is reserved`, offset);
    if (length < CHECKSUM_SIZE) throw new CodecError('CORRUPT', FRAMED, 'a chunk has no room for its checksum', offset);
    yield length;
    yield readDataChunk(input, type === STORED, length, offset);
  }
}

/**
 * Decodes the Snappy framing format (`.sz`), or several such files joined end to end. It has no end mark, so a cut
 * between two chunks cannot be noticed.
 *
 * @returns The plain bytes, in a new buffer.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT`, `CHECKSUM`, `LIMIT`, or `UNSUPPORTED` for a reserved chunk.
 */
export function decompressFramed(data: BytesLike, options?: LimitOptions): Bytes {
  return decodeContainer(FRAMED, readFramed, data, options);
}
