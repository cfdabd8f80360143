// Decodes a file frame by frame, for buffers and streams alike.
import { ByteReader, toBytes } from '@x/bitio';
import { gatherWritten } from '@x/bitio/gather';
import { hinted } from '@x/coder/hints';
import { decoderCore, STREAM_LIMIT_OPTIONS } from '@x/coder/streams';
import { type Bytes, type BytesLike, checkLimit, readOptions } from '@x/contract';
import { type Library, ownInstance, type Use, withLibrary } from '@x/kernel/library';
import type { PushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { dictionariesWithId, listOf } from './dictionaries';
import { readFrameStart } from './frame';
import { isSkippable, MAGIC } from './header';
import { DECODE_OPTIONS, type DecompressOptions, DICTIONARIES, FORMAT } from './options';
import { decodeStreamed, MAX_STREAMED_WINDOW, STREAMING, type StreamingExports } from './streamed-frame';
import { decodeWhole, NO_DICTIONARY, readWholeFrame } from './whole-frame';

/** The two builds of libzstd's decoder. */
export interface Decoders {
  readonly streaming: Library;
  readonly whole: Library;
}

interface Job {
  readonly useStreaming: Use<StreamingExports>;
  readonly whole: Library;
  readonly dictionaries: readonly Uint8Array[];
  readonly maxOutputSize: number;
}

function* passSkippableFrame(input: ByteReader): Steps {
  yield MAGIC.length + 4;
  input.skip(MAGIC.length);
  for (let left = input.u32("a skippable frame's size"); left; ) {
    yield 1;
    const size = Math.min(left, input.available || 1);
    input.skip(size, 'the rest of a skippable frame');
    left -= size;
  }
}

function* decodeFrame(job: Job, input: ByteReader, produced: number): Steps {
  const { dictionaries, maxOutputSize } = job;
  const checkSize = (size: number): void => checkLimit(FORMAT, produced + size, maxOutputSize);
  const frame = yield* readFrameStart(input);
  checkSize(frame.size ?? 0);
  // A missing dictionary is reported before the frame is read.
  if (frame.dictionaryId) dictionariesWithId(dictionaries, frame.dictionaryId, frame.offset);
  // In an empty frame, whose window is 0, the streaming decoder refuses a run of no bytes, which is valid.
  if (!dictionaries.length && frame.windowSize > 0 && frame.windowSize <= MAX_STREAMED_WINDOW) {
    yield* decodeStreamed(job.useStreaming, input, frame);
    return;
  }
  // As in libzstd, a single dictionary is used whether the frame needs it or not.
  const candidates = dictionaries.length === 1 ? dictionaries : [NO_DICTIONARY, ...dictionaries];
  const decoder = { library: job.whole, sizeLeft: maxOutputSize - produced, checkSize };
  yield decodeWhole(decoder, yield* readWholeFrame(input, frame), candidates).plain;
}

function* decodeFrames(job: Job, input: ByteReader): Steps {
  let produced = 0;
  do {
    yield MAGIC.length;
    for (const step of isSkippable(input) ? passSkippableFrame(input) : decodeFrame(job, input, produced)) {
      if (typeof step !== 'number') produced += step.length;
      yield step;
    }
    yield 1;
  } while (input.available);
}

export function decompressWith({ streaming, whole }: Decoders, data: BytesLike, options?: DecompressOptions): Bytes {
  const { maxOutputSize, dictionary } = readOptions(FORMAT, options, DECODE_OPTIONS);
  const bytes = toBytes(FORMAT, data);
  const dictionaries = listOf(dictionary);
  const decode = (useStreaming: Job['useStreaming']): Bytes =>
    gatherWritten(FORMAT, bytes.length, maxOutputSize, (write) => {
      const input = new ByteReader(FORMAT, bytes);
      for (const step of hinted(input, decodeFrames({ useStreaming, whole, dictionaries, maxOutputSize }, input))) {
        if (typeof step !== 'number') write(step);
      }
    });
  // With dictionaries the streaming library is never called, and an instance of its own is made only on first use.
  if (dictionaries.length) return decode(ownInstance(STREAMING, streaming));
  return withLibrary(STREAMING, streaming, (run) => decode((work) => work(run)));
}

export function decoderWith({ streaming, whole }: Decoders, options?: DecompressOptions): PushDecoder {
  const { maxOutputSize, dictionary } = readOptions(FORMAT, options, {
    ...STREAM_LIMIT_OPTIONS,
    dictionary: DICTIONARIES,
  });
  // The stream reads its dictionaries later, when the caller may have reused those bytes.
  const dictionaries = listOf(dictionary).map((bytes) => bytes.slice());
  const job = { useStreaming: ownInstance(STREAMING, streaming), whole, dictionaries, maxOutputSize };
  return decoderCore(FORMAT, (input) => hinted(input, decodeFrames(job, input)), maxOutputSize);
}
