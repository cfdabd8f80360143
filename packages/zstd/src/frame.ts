// Walks a frame's parts without decoding them, after RFC 8878, section 3.1.1.
import type { ByteReader } from '@x/bitio';
import { CodecError } from '@x/contract';
import { DESCRIPTOR_OFFSET, fieldSizes, type Header, parseHeader } from './header';
import { FORMAT } from './options';

export interface FrameStart extends Header {
  /** Where the frame starts in the input. */
  readonly offset: number;
  /** A copy of the header. */
  readonly bytes: Uint8Array;
}

/** A block with its header, or the checksum. */
export interface Part {
  /** A view of the input, which the next step spoils. */
  readonly bytes: Uint8Array;
  /** The most that it can decode to. */
  readonly maxSize: number;
}

export const MAX_BLOCK = 0x20000;
export const BLOCK_HEADER_SIZE = 3;
export const CHECKSUM_SIZE = 4;
const RUN_BLOCK = 1;
const COMPRESSED_BLOCK = 2;

/** As in `Steps`, a number waits for that much input. */
export function* readFrameStart(input: ByteReader): Generator<number, FrameStart, void> {
  yield DESCRIPTOR_OFFSET + 1;
  const [windowBytes, idBytes, sizeBytes] = fieldSizes(input.bytes[input.at + DESCRIPTOR_OFFSET]);
  yield DESCRIPTOR_OFFSET + 1 + windowBytes + idBytes + sizeBytes;
  const { at, offset } = input;
  const { size, windowSize, contentChecksum, dictionaryId } = parseHeader(input);
  return { size, windowSize, contentChecksum, dictionaryId, offset, bytes: input.bytes.slice(at, input.at) };
}

/** The rest of a frame. As in `Steps`, a number waits for that much input. */
export function* readParts(input: ByteReader, frame: FrameStart): Generator<number | Part, void, void> {
  const what = 'the rest of a frame';
  for (let isLast = false; !isLast; ) {
    yield BLOCK_HEADER_SIZE;
    const header = input.uint(BLOCK_HEADER_SIZE, what);
    input.at -= BLOCK_HEADER_SIZE;
    const type = (header >> 1) & 3;
    const size = header >> 3;
    isLast = (header & 1) !== 0;
    if (type > COMPRESSED_BLOCK || size > Math.min(MAX_BLOCK, frame.windowSize)) {
      throw new CodecError('CORRUPT', FORMAT, 'a frame has a damaged block header', input.offset);
    }
    const length = BLOCK_HEADER_SIZE + (type === RUN_BLOCK ? 1 : size);
    yield length;
    yield { bytes: input.take(length, what), maxSize: type === COMPRESSED_BLOCK ? MAX_BLOCK : size };
  }
  if (frame.contentChecksum) {
    yield CHECKSUM_SIZE;
    yield { bytes: input.take(CHECKSUM_SIZE, what), maxSize: 0 };
  }
}
