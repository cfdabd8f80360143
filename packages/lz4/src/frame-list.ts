// Frames one by one, and what can be told of them without decoding.

import { ByteReader, toBytes } from '@x/bitio';
import type { Bytes, BytesLike } from '@x/contract';
import { FRAME_MAGIC, LEGACY_MAGIC, STORED } from './constants';
import { type DecompressOptions, decodeFrames, readingOf } from './frame-decode';
import { badMagic, type Header, isSkippable, readDescriptor, readMagic } from './frame-header';
import { readBlockWord, SKIPPABLE_REST } from './frame-steps';
import { hasLegacyBlock, isLastWord, isPlainSizeNext, SIZE_WORD, skipZeros } from './legacy-end';
import { measureBlock } from './measure';
import { hinted } from './sniff';

const FORMAT = 'lz4';

type FrameContents =
  | ({ type: 'frame'; blocks: number } & Header)
  | { type: 'legacy'; blocks: number }
  /** `id` is the low four bits of the magic number, and `data` a view of the input. */
  | { type: 'skippable'; id: number; data: Uint8Array };

/** A frame, with where it lies in the input. */
export type FrameInfo = FrameContents & { offset: number; length: number };

function skipSkippable(input: ByteReader): Uint8Array {
  return input.take(input.uint(4, SKIPPABLE_REST), SKIPPABLE_REST);
}

/** Passes the blocks that follow a legacy frame's magic number, and any size word and zeros after them. */
export function skipLegacyFrame(input: ByteReader): { blocks: number; hasSizeWord: boolean; zeros: number } {
  const unmeasured: Uint8Array[] = [];
  let measured = 0;
  // Measuring reads every sequence, so it waits until a word may be the size.
  const plainSize = (): number => {
    for (const block of unmeasured.splice(0)) measured += measureBlock(block, 0, block.length);
    return measured;
  };
  const isSizeWordNext = (): boolean =>
    input.available >= SIZE_WORD && isLastWord(input) && isPlainSizeNext(input, plainSize());
  let blocks = 0;
  for (; !isSizeWordNext() && hasLegacyBlock(input); blocks++) {
    unmeasured.push(input.take(input.uint(4, 'a block'), 'the rest of a block'));
  }
  const hasSizeWord = isSizeWordNext();
  if (hasSizeWord) input.skip(SIZE_WORD);
  const end = input.at;
  skipZeros(input);
  return { blocks, hasSizeWord, zeros: input.at - end };
}

function skipFrame(input: ByteReader): FrameContents {
  const magic = readMagic(input);
  if (magic === LEGACY_MAGIC) return { type: 'legacy', blocks: skipLegacyFrame(input).blocks };
  if (magic !== FRAME_MAGIC) return { type: 'skippable', id: magic & 15, data: skipSkippable(input) };
  const header = readDescriptor(input);
  let blocks = 0;
  for (;;) {
    const word = readBlockWord(input, header.blockSize);
    if (!word) break;
    input.skip((word % STORED) + (header.blockChecksum ? 4 : 0), 'the rest of a block');
    blocks++;
  }
  if (header.contentChecksum) input.skip(4, 'a checksum');
  return { type: 'frame', ...header, blocks };
}

function* walk(bytes: Uint8Array): Generator<FrameInfo, void, void> {
  const input = new ByteReader(FORMAT, bytes);
  do {
    const { offset } = input;
    yield { ...hinted(FORMAT, bytes, () => skipFrame(input)), offset, length: input.offset - offset };
  } while (input.available);
}

/**
 * Lists the frames of `data` without decoding them. Only the checksums of their headers are verified.
 * @returns The type, offset, length and header of each frame.
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT`, `CHECKSUM` or `UNSUPPORTED` for bad data.
 */
export function listFrames(data: BytesLike): FrameInfo[] {
  return [...walk(toBytes(FORMAT, data))];
}

/**
 * Reads the header of the first frame that is not skippable. `data` may end after that header.
 * @returns The frame's options, and its plain `size` if it states one.
 * @throws {CodecError} `BAD_MAGIC` for other data or a legacy frame, which has no header; `TRUNCATED`, `CORRUPT`,
 * `CHECKSUM` or `UNSUPPORTED` for a bad header.
 */
export function readHeader(data: BytesLike): Header {
  return hinted(FORMAT, data, (bytes) => {
    const input = new ByteReader(FORMAT, bytes);
    let magic = readMagic(input);
    for (; isSkippable(magic); magic = readMagic(input)) skipSkippable(input);
    if (magic === FRAME_MAGIC) return readDescriptor(input);
    input.at -= 4;
    throw badMagic(input, 'a frame with a header');
  });
}

/**
 * Decodes the frames of `data` one at a time, as you iterate. `maxOutputSize` applies to each frame on its own.
 * @returns An iterator with a new buffer for each frame that is not skippable.
 * @throws {CodecError} `INVALID_ARGUMENT` at once for a bad argument. Iterating throws what `decompress` does.
 */
export function decompressFrames(data: BytesLike, options?: DecompressOptions): IterableIterator<Bytes> {
  const bytes = toBytes(FORMAT, data);
  const reading = readingOf(options);
  return (function* () {
    for (const { type, offset, length } of walk(bytes)) {
      if (type !== 'skippable') yield decodeFrames(FORMAT, bytes.subarray(0, offset + length), reading, offset);
    }
  })();
}
