// Reads frames of all three kinds, for buffers and for streams.

import type { ByteReader } from '@x/bitio';
import { CodecError, checkLimit, withRemedy } from '@x/contract';
import { Xxhash32, xxhash32 } from '@x/crypto/xxhash32';
import type { Steps } from '@x/streams/steps';
import type { decodeAhead } from './block-ahead';
import { FRAME_MAGIC, LEGACY_BLOCK, LEGACY_MAGIC, STORED } from './constants';
import type { Decoder } from './decoder';
import { mayNeedDictionary, withDictionaryHint } from './distance';
import { descriptorSize, type Header, readDescriptor, readMagic, verify } from './frame-header';
import { hasLegacyBlock, isLastWord, isPlainSizeNext, SIZE_WORD, skipZeros } from './legacy-end';

export type FrameListener = (input: ByteReader, decoder: Decoder) => void;

export interface FrameReading {
  readonly maxOutputSize: number;
  readonly dictionary?: Uint8Array | undefined;
  readonly dictionaryId?: number | undefined;
  /** Whether another frame follows. By default, any further byte must start one. */
  isNext?(input: ByteReader): boolean;
  /** Reads the content of a skippable frame, which is otherwise passed over. */
  readonly readSkippable?: ((input: ByteReader, size: number, id: number) => Steps) | undefined;
  /** Decodes the start of a block before all of it has arrived. */
  readonly decodeAhead?: typeof decodeAhead | undefined;
  /** Called between a frame's header and its first block. */
  readonly onFrame?: FrameListener | undefined;
}

function checkBlockSize(input: ByteReader, size: number, blockSize: number): void {
  if (size > blockSize) {
    const message = `expected a block of at most ${blockSize} bytes, found ${size} or more`;
    throw new CodecError('CORRUPT', input.format, message, input.offset);
  }
}

/** Reads the length word of a frame's block. The end mark is 0. */
export function readBlockWord(input: ByteReader, blockSize: number): number {
  const word = input.uint(4, 'a block or an end mark');
  checkBlockSize(input, word % STORED, blockSize);
  return word;
}

/** The decoder of legacy frames also reads the frames that follow one, but has no such option. */
const takesDictionary = (format: string): boolean => format === 'lz4';

function wrongDictionary(format: string, id: number, given: number | 'none' | undefined, offset?: number): CodecError {
  const error = new CodecError('DICTIONARY_REQUIRED', format, `expected dictionary ${id}, found ${given}`, offset);
  if (!takesDictionary(format)) return error;
  return withRemedy(error, { option: 'dictionary', advice: 'pass that one as dictionary' });
}

/**
 * Decodes a block of the frame with this `header`, or of a legacy frame, which has none. `decoded` bytes of it are
 * out already.
 */
function decodeBlock(
  input: ByteReader,
  decoder: Decoder,
  start: number,
  length: number,
  reading: FrameReading,
  header?: Header,
  decoded = 0,
): void {
  const { bytes, base, format } = input;
  const blockSize = header?.blockSize ?? LEGACY_BLOCK;
  const most = Math.min(blockSize - decoded, reading.maxOutputSize - decoder.size);
  let size: number;
  try {
    size = decoder.decode(bytes, start, start + length, most, base);
  } catch (error) {
    if (!header || reading.dictionary) throw error;
    // Some writers give an id and use no dictionary, so only a match that needs one shows that it is missing.
    const id = header.dictionaryId;
    if (id !== undefined && mayNeedDictionary(error)) throw wrongDictionary(format, id, 'none', error.offset);
    throw takesDictionary(format) ? withDictionaryHint(error) : error;
  }
  checkBlockSize(input, decoded + size, blockSize);
}

function openFrame(input: ByteReader, decoder: Decoder, reading: FrameReading): Header {
  const { format, offset } = input;
  const header = readDescriptor(input);
  const { dictionaryId: id } = header;
  if (id !== undefined && id !== (reading.dictionaryId ?? id)) {
    throw wrongDictionary(format, id, reading.dictionaryId, offset);
  }
  checkLimit(format, decoder.size + (header.size ?? 0), reading.maxOutputSize);
  decoder.hash = header.contentChecksum ? new Xxhash32() : undefined;
  decoder.restart(reading.dictionary);
  return header;
}

function* readFrame(input: ByteReader, decoder: Decoder, reading: FrameReading): Steps {
  const { format } = input;
  const { maxOutputSize } = reading;
  yield descriptorSize(input.bytes[input.at]);
  const header = openFrame(input, decoder, reading);
  const { blockSize, blockChecksum, independentBlocks, size } = header;
  const before = decoder.size;
  reading.onFrame?.(input, decoder);
  for (;;) {
    yield 4;
    const word = readBlockWord(input, blockSize);
    if (!word) break;
    const end = input.offset + (word % STORED);
    const blockStart = decoder.size;
    // A block with a checksum of its own is checked before any of it is decoded.
    if (reading.decodeAhead && !blockChecksum) {
      yield* reading.decodeAhead(input, decoder, end, Math.min(blockStart + blockSize, maxOutputSize), word >= STORED);
      checkLimit(format, decoder.size, maxOutputSize);
    }
    const length = end - input.offset;
    yield length + (blockChecksum ? 4 : 0);
    const start = input.skip(length, 'the rest of a block');
    if (blockChecksum) verify(input, 'block', xxhash32(input.bytes.subarray(start, start + length)));
    if (word >= STORED) decoder.store(input.bytes.subarray(start, start + length));
    else decodeBlock(input, decoder, start, length, reading, header, decoder.size - blockStart);
    checkLimit(format, decoder.size, maxOutputSize);
    if (independentBlocks) decoder.restart(reading.dictionary);
  }
  if (size && size !== decoder.size - before) {
    const message = `expected a frame of ${size} bytes, found ${decoder.size - before}`;
    throw new CodecError('CORRUPT', format, message, input.offset);
  }
  if (decoder.hash) {
    yield 4;
    verify(input, 'content', decoder.hash.digest());
  }
  decoder.hash = undefined;
}

function* readLegacyFrame(input: ByteReader, decoder: Decoder, reading: FrameReading): Steps {
  const before = decoder.size;
  for (;;) {
    decoder.restart();
    yield 4;
    if (isPlainSizeNext(input, decoder.size - before)) {
      yield SIZE_WORD + 1;
      if (isLastWord(input)) {
        input.skip(SIZE_WORD);
        break;
      }
    }
    if (!hasLegacyBlock(input)) break;
    const length = input.uint(4, 'a block');
    yield length;
    decodeBlock(input, decoder, input.skip(length, 'the rest of a block'), length, reading);
    checkLimit(input.format, decoder.size, reading.maxOutputSize);
  }
  do {
    skipZeros(input);
    yield 1;
  } while (input.bytes[input.at] === 0);
}

export const SKIPPABLE_REST = 'the rest of a frame';

function* passSkippable(input: ByteReader, left: number): Steps {
  while (left) {
    yield 1;
    const size = Math.min(left, input.available || 1);
    input.skip(size, SKIPPABLE_REST);
    left -= size;
  }
}

/** Reads at least one frame. */
export function* readFrames(input: ByteReader, decoder: Decoder, reading: FrameReading): Steps {
  yield 4;
  do {
    const magic = readMagic(input);
    // Every kind of frame has at least four more bytes, but for an empty legacy frame at the very end.
    yield 4;
    if (magic === FRAME_MAGIC) yield* readFrame(input, decoder, reading);
    else if (magic === LEGACY_MAGIC) yield* readLegacyFrame(input, decoder, reading);
    else yield* (reading.readSkippable ?? passSkippable)(input, input.uint(4, SKIPPABLE_REST), magic & 15);
    yield 4;
  } while (reading.isNext?.(input) ?? input.available);
}
