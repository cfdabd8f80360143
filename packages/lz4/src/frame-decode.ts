import { ByteReader, toBytes } from '@x/bitio';
import {
  type Bytes,
  type BytesLike,
  CodecError,
  checkRoom,
  type IntoResult,
  type LimitOptions,
  MAX_OUTPUT_SIZE,
} from '@x/contract';
import { apartFrom } from '@x/kernel/window';
import { runSteps } from '@x/streams/steps';
import { isMagic } from './frame-header';
import { type FrameReading, readFrames } from './frame-steps';
import { DICTIONARY, DICTIONARY_ID, type DictionaryOptions, dictionaryOf } from './history';
import { readDecodeOptions } from './options';
import { decodeInto, decodeUnsized } from './output';
import { hinted } from './sniff';
import { readUint } from './words';

const FORMAT = 'lz4';

export interface DecompressOptions extends LimitOptions, DictionaryOptions {
  /** The id of `dictionary`. A frame that names another is refused. */
  dictionaryId?: number;
}

export const DECODE_OPTIONS = {
  dictionary: DICTIONARY,
  dictionaryId: DICTIONARY_ID,
  maxOutputSize: MAX_OUTPUT_SIZE,
} as const;

export function readingOf(options: DecompressOptions | undefined): FrameReading {
  // Here and below, spreading the object would take as long as decoding a small frame.
  const { maxOutputSize, dictionary, dictionaryId } = readDecodeOptions(FORMAT, options, DECODE_OPTIONS);
  return { maxOutputSize, dictionary: dictionaryOf(FORMAT, dictionary), dictionaryId };
}

/** Decodes the frames from `start` to the end of `bytes`. */
export function decodeFrames(format: string, bytes: Uint8Array, reading: FrameReading, start = 0): Bytes {
  let failure: CodecError | undefined;
  const output = decodeUnsized(format, bytes.length - start, (decoder) => {
    const input = new ByteReader(format, bytes);
    input.at = start;
    try {
      runSteps(readFrames(input, decoder, reading));
    } catch (error) {
      if (!(error instanceof CodecError && error.code === 'CHECKSUM')) throw error;
      failure = error;
    }
  });
  if (!failure) return output;
  failure.partialOutput = output;
  throw failure;
}

/**
 * Decodes one or more frames, ordinary, legacy or skippable, into one new buffer. Other bytes after them are an error.
 *
 * @throws {CodecError} `BAD_MAGIC`, `TRUNCATED`, `CORRUPT` or `CHECKSUM` for bad data, `DICTIONARY_REQUIRED`, and `LIMIT`
 * past `maxOutputSize`. A `CHECKSUM` error has the bytes decoded so far as its `partialOutput`.
 * @example
 * const plain = decompress(readFileSync('save.lz4'));
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const reading = readingOf(options);
  return hinted(FORMAT, data, (input) => decodeFrames(FORMAT, input, reading));
}

function isFrameNext(input: ByteReader): boolean {
  return isMagic(readUint(input.bytes, input.at));
}

/**
 * Decodes the frames at the start of `data` into `output`, and stops at the first bytes that are not a frame.
 * For many files, this with one buffer that you reuse is much faster than `decompress`.
 *
 * @returns The number of bytes `written` to `output`, and of bytes `consumed` from `data`.
 * @throws {CodecError} As `decompress`, and `OUTPUT_TOO_SMALL`.
 */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const { maxOutputSize: limit, dictionary, dictionaryId } = readingOf(options);
  const target = toBytes(FORMAT, output, 'output');
  const maxOutputSize = Math.min(limit, target.length);
  return hinted(FORMAT, data, (bytes) => {
    const input = new ByteReader(FORMAT, apartFrom(target, bytes));
    const written = decodeInto(FORMAT, target, (decoder) => {
      try {
        runSteps(readFrames(input, decoder, { maxOutputSize, dictionary, dictionaryId, isNext: isFrameNext }));
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        if (error.code === 'LIMIT' && maxOutputSize < limit) checkRoom(FORMAT, maxOutputSize + 1, target);
        decoder.flush();
        if (error.code === 'CHECKSUM') error.partialOutput = target.subarray(0, decoder.size);
        throw error;
      }
    });
    return { written, consumed: input.at };
  });
}
