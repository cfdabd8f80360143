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
  const settings = readDecodeOptions(FORMAT, options, DECODE_OPTIONS);
  return { ...settings, dictionary: dictionaryOf(FORMAT, settings.dictionary) };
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
 * A `CHECKSUM` error has the bytes decoded so far as its `partialOutput`.
 */
export function decompress(data: BytesLike, options?: DecompressOptions): Bytes {
  const reading = readingOf(options);
  return hinted(FORMAT, data, (input) => decodeFrames(FORMAT, input, reading));
}

function isFrameNext(input: ByteReader): boolean {
  return isMagic(readUint(input.bytes, input.at));
}

/** Decodes the frames at the start of `data` into `output`, and stops at the first bytes that are not a frame. */
export function decompressInto(data: BytesLike, output: BytesLike, options?: DecompressOptions): IntoResult {
  const reading = readingOf(options);
  const target = toBytes(FORMAT, output, 'output');
  const maxOutputSize = Math.min(reading.maxOutputSize, target.length);
  return hinted(FORMAT, data, (bytes) => {
    const input = new ByteReader(FORMAT, apartFrom(target, bytes));
    const written = decodeInto(FORMAT, target, (decoder) => {
      try {
        runSteps(readFrames(input, decoder, { ...reading, maxOutputSize, isNext: isFrameNext }));
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        if (error.code === 'LIMIT' && maxOutputSize < reading.maxOutputSize)
          checkRoom(FORMAT, maxOutputSize + 1, target);
        decoder.flush();
        if (error.code === 'CHECKSUM') error.partialOutput = target.subarray(0, decoder.size);
        throw error;
      }
    });
    return { written, consumed: input.at };
  });
}
