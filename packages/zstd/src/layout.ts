// What a new file keeps of an original's first frame.
import { ByteReader, toBytes } from '@x/bitio';
import { lostFrames } from '@x/bitio/padding';
import { type BytesLike, checkLimit, readOptions } from '@x/contract';
import type { Library } from '@x/kernel/library';
import { dictionariesWithId, listOf } from './dictionaries';
import { readFrameStart, readParts } from './frame';
import { passSkippable } from './header';
import { type CompressOptions, DECODE_OPTIONS, type DecompressOptions, FORMAT } from './options';
import { decodeWhole, NO_DICTIONARY, readWholeFrame } from './whole-frame';

/** Runs a reader whose input is all there, so that it has nothing to wait for. */
function finish<Result>(reading: Generator<unknown, Result, void>): Result {
  for (;;) {
    const step = reading.next();
    if (step.done) return step.value;
  }
}

export function layoutWith(library: Library, file: BytesLike, options?: DecompressOptions): CompressOptions {
  const { maxOutputSize, dictionary: given } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const dictionaries = listOf(given);
  const input = new ByteReader(FORMAT, toBytes(FORMAT, file));
  passSkippable(input);
  const frame = finish(readFrameStart(input));
  const { contentChecksum, dictionaryId, offset } = frame;
  if (dictionaryId) {
    const [dictionary] = dictionariesWithId(dictionaries, dictionaryId, offset);
    return { contentChecksum, dictionary, storeDictionaryId: true };
  }
  if (!dictionaries.length) return { contentChecksum, dictionary: undefined };
  // Only decoding shows whether a frame uses a dictionary that it does not name.
  const checkSize = (size: number): void => checkLimit(FORMAT, size, maxOutputSize);
  checkSize(frame.size ?? 0);
  const decoder = { library, sizeLeft: maxOutputSize, checkSize };
  const { dictionary } = decodeWhole(decoder, finish(readWholeFrame(input, frame)), [NO_DICTIONARY, ...dictionaries]);
  if (dictionary === NO_DICTIONARY) return { contentChecksum, dictionary: undefined };
  return { contentChecksum, dictionary, storeDictionaryId: false };
}

/** The encoder writes one frame, with no skippable frames such as a seek table. */
export function lostLayoutOf(file: BytesLike): string[] {
  const input = new ByteReader(FORMAT, toBytes(FORMAT, file));
  let [frames, skipped] = [0, 0];
  while (input.available) {
    const { at } = input;
    passSkippable(input);
    skipped += input.at - at;
    if (!input.available) break;
    finish(readParts(input, finish(readFrameStart(input))));
    frames++;
  }
  return lostFrames(frames, skipped);
}
