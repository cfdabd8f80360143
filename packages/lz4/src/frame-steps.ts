// Reads frames of all three kinds, for buffers and for streams.
import { type Bytes, CodecError, checkLimit } from '@x/bitio';
import type { Cursor, Steps } from '@x/bitio/cursor';
import { Xxhash32, xxhash32 } from '@x/crypto/xxhash32';
import { FRAME_MAGIC, LEGACY_BLOCK, LEGACY_BOUND, LEGACY_MAGIC, STORED } from './constants';
import type { Decoder } from './decoder';
import { badMagic, descriptorSize, type FrameHeader, isMagic, readDescriptor, readMagic, verify } from './frame-header';
import { readUint } from './words';

export interface FrameReading {
  readonly maxOutputSize: number;
  readonly dictionary?: Uint8Array | undefined;
  readonly dictionaryId?: number | undefined;
  /** Stop at what is not a frame, once one has been read. */
  readonly allowsTrailing?: boolean;
  readonly onSkippableFrame?: ((data: Bytes, id: number) => void) | undefined;
}

function checkBlockSize(input: Cursor, size: number, blockSize: number): void {
  if (size > blockSize) {
    const message = `expected a block of at most ${blockSize} bytes, found ${size} or more`;
    throw new CodecError('CORRUPT', input.format, message, input.offset);
  }
}

/** Reads the length word of a frame's block. The end mark is 0. */
export function readBlockWord(input: Cursor, blockSize: number): number {
  const word = input.uint(4, 'a block or the end mark');
  checkBlockSize(input, word % STORED, blockSize);
  return word;
}

/** Whether a legacy frame goes on. A word too large for a length is the magic number of the next frame. */
export function hasLegacyBlock(input: Cursor): boolean {
  return input.available > 0 && !(readUint(input.bytes, input.at) > LEGACY_BOUND);
}

function decodeBlock(
  input: Cursor,
  decoder: Decoder,
  start: number,
  length: number,
  most: number,
  limit: number,
): void {
  const size = decoder.decode(input.bytes, start, start + length, Math.min(most, limit - decoder.size), input.base);
  checkBlockSize(input, size, most);
}

function openFrame(input: Cursor, decoder: Decoder, reading: FrameReading): FrameHeader {
  const { format, offset } = input;
  const header = readDescriptor(input);
  const { dictionaryId: id } = header;
  if (id !== undefined && id !== (reading.dictionaryId ?? id)) {
    const message = `the frame needs dictionary ${id}, but ${reading.dictionaryId} was given`;
    throw new CodecError('DICTIONARY_REQUIRED', format, message, offset);
  }
  checkLimit(format, decoder.size + (header.size ?? 0), reading.maxOutputSize);
  decoder.missingDictionary = reading.dictionary ? undefined : id;
  decoder.hash = header.contentChecksum ? new Xxhash32() : undefined;
  decoder.restart(reading.dictionary);
  return header;
}

function* readFrame(input: Cursor, decoder: Decoder, reading: FrameReading): Steps {
  const { format } = input;
  const { maxOutputSize } = reading;
  yield 1;
  yield descriptorSize(input.bytes[input.at]);
  const { blockSize, blockChecksum, independentBlocks, size } = openFrame(input, decoder, reading);
  const before = decoder.size;
  for (;;) {
    yield 4;
    const word = readBlockWord(input, blockSize);
    if (!word) break;
    const length = word % STORED;
    yield length + (blockChecksum ? 4 : 0);
    const start = input.skip(length, 'the rest of a block');
    if (blockChecksum) verify(input, 'block', xxhash32(input.bytes.subarray(start, start + length)));
    if (word >= STORED) decoder.store(input.bytes.subarray(start, start + length));
    else decodeBlock(input, decoder, start, length, blockSize, maxOutputSize);
    checkLimit(format, decoder.size, maxOutputSize);
    if (independentBlocks) decoder.restart(reading.dictionary);
  }
  if (size && size !== decoder.size - before) {
    const message = `the frame states ${size} plain bytes, found ${decoder.size - before}`;
    throw new CodecError('CORRUPT', format, message, input.offset);
  }
  if (decoder.hash) {
    yield 4;
    verify(input, 'content', decoder.hash.digest());
  }
  decoder.hash = decoder.missingDictionary = undefined;
}

function* readLegacyFrame(input: Cursor, decoder: Decoder, { maxOutputSize }: FrameReading): Steps {
  for (;;) {
    decoder.restart();
    yield 4;
    if (!hasLegacyBlock(input)) return;
    const length = input.uint(4, 'a block');
    yield length;
    decodeBlock(input, decoder, input.skip(length, 'the rest of a block'), length, LEGACY_BLOCK, maxOutputSize);
    checkLimit(input.format, decoder.size, maxOutputSize);
  }
}

function* readSkippableFrame(input: Cursor, id: number, { onSkippableFrame, maxOutputSize }: FrameReading): Steps {
  const what = 'the rest of a skippable frame';
  yield 4;
  let left = input.uint(4, what);
  if (onSkippableFrame) {
    checkLimit(input.format, left, maxOutputSize);
    yield left;
    onSkippableFrame(input.take(left, what).slice(), id);
    return;
  }
  while (left) {
    yield 1;
    const size = Math.min(left, input.available || 1);
    input.skip(size, what);
    left -= size;
  }
}

/** Reads at least one frame. Under the format `lz4-legacy`, the first must be a legacy frame. */
export function* readFrames(input: Cursor, decoder: Decoder, reading: FrameReading): Steps {
  yield 4;
  if (input.format === 'lz4-legacy' && input.available >= 4 && readUint(input.bytes, input.at) !== LEGACY_MAGIC) {
    throw badMagic(input, '02 21 4c 18');
  }
  do {
    const magic = readMagic(input);
    if (magic === FRAME_MAGIC) yield* readFrame(input, decoder, reading);
    else if (magic === LEGACY_MAGIC) yield* readLegacyFrame(input, decoder, reading);
    else yield* readSkippableFrame(input, magic & 15, reading);
    yield 4;
  } while (reading.allowsTrailing ? isMagic(readUint(input.bytes, input.at)) : input.available);
}
