// libzstd's one-shot encoder, as `@bokuweb/zstd-wasm` builds it. That build cannot stream, so a stream is many frames.
import { concat, toBytes, viewOf } from '@x/bitio';
import { type Bytes, type BytesLike, CodecError, levelNumber, readOptions } from '@x/contract';
import { xxhash64 } from '@x/crypto/xxhash64';
import { type Binding, heapOf, type Library, outOfMemory, ownInstance, withLibrary } from '@x/kernel/library';
import { type PushEncoder, pushEncoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { copyIn, type Heap, startBokuweb } from './bokuweb';
import { NO_MEMORY } from './faults';
import { CHECKSUM_SIZE } from './frame';
import { DESCRIPTOR_OFFSET, fieldSizes, HAS_CHECKSUM, ID_SIZE_BITS } from './header';
import { type CompressOptions, ENCODE_OPTIONS, FORMAT, LEVELS } from './options';

interface Exports extends Heap {
  compressBound(size: number): number;
  createContext(): number;
  freeContext(context: number): void;
  /** `ZSTD_compress_usingDict`: the size of the frame, or below 0 for an error. */
  compress(context: number, ...addressesSizesAndLevel: number[]): number;
}

interface Settings {
  readonly level: number;
  readonly contentChecksum: boolean;
  /** Empty if there is none. */
  readonly dictionary: Uint8Array;
  readonly storeDictionaryId: boolean;
}

/** The library's memory ends at 2 GiB, and must hold a frame, its data and the tables of the highest level. */
export const MAX_FRAME = 0x20000000;
/** A stream holds about three times this in memory. */
const STREAM_FRAME = 0x1000000;

const ENCODER: Binding<Exports> = {
  format: FORMAT,
  task: 'encoding',
  start(instantiate) {
    const [heap, { i, j, k, l }] = startBokuweb(instantiate);
    return { ...heap, compressBound: i, createContext: j, freeContext: k, compress: l };
  },
};

function settingsOf(options?: CompressOptions): Settings {
  const { level, dictionary = new Uint8Array(0), ...flags } = readOptions(FORMAT, options, ENCODE_OPTIONS);
  return { ...flags, level: levelNumber(level, LEVELS), dictionary: toBytes(FORMAT, dictionary, 'dictionary') };
}

/** A copy of `frame` with the header and the checksum that were asked for. This build has no calls that set them. */
function finishFrame(frame: Uint8Array, plain: Uint8Array, { contentChecksum, storeDictionaryId }: Settings): Bytes {
  const [windowBytes, idBytes] = fieldSizes(frame[DESCRIPTOR_OFFSET]);
  const idOffset = DESCRIPTOR_OFFSET + 1 + windowBytes;
  const rest = frame.subarray(idOffset + (storeDictionaryId ? 0 : idBytes));
  const result = concat(FORMAT, [
    frame.subarray(0, idOffset),
    rest,
    new Uint8Array(contentChecksum ? CHECKSUM_SIZE : 0),
  ]);
  if (!storeDictionaryId) result[DESCRIPTOR_OFFSET] &= ~ID_SIZE_BITS;
  if (contentChecksum) {
    result[DESCRIPTOR_OFFSET] |= HAS_CHECKSUM;
    viewOf(result).setUint32(result.length - CHECKSUM_SIZE, Number(xxhash64(FORMAT, plain) & 0xffffffffn), true);
  }
  return result;
}

function encodeFrame(run: Exports, plain: Uint8Array, settings: Settings): Bytes {
  const { dictionary, level } = settings;
  const room = run.compressBound(plain.length);
  const context = run.createContext();
  const source = run.malloc(plain.length + room + dictionary.length);
  try {
    if (!context || !source) throw outOfMemory(ENCODER);
    const history = source + plain.length;
    const target = history + dictionary.length;
    copyIn(run, source, [plain, dictionary]);
    const size = run.compress(context, target, room, source, plain.length, history, dictionary.length, level);
    if (size >= 0) return finishFrame(heapOf(run, target, size), plain, settings);
    // With that much room and a valid level, nothing else can fail.
    if (size === -NO_MEMORY) throw outOfMemory(ENCODER);
    throw new CodecError('INVALID_ARGUMENT', FORMAT, 'the dictionary starts as a trained one does, but is damaged');
  } finally {
    run.free(source);
    run.freeContext(context);
  }
}

export function compressWith(library: Library, data: BytesLike, options?: CompressOptions): Bytes {
  const settings = settingsOf(options);
  const input = toBytes(FORMAT, data);
  const frames = withLibrary(ENCODER, library, (run) =>
    Array.from({ length: Math.ceil(input.length / MAX_FRAME) || 1 }, (_, i) =>
      encodeFrame(run, input.subarray(i * MAX_FRAME, (i + 1) * MAX_FRAME), settings),
    ),
  );
  return frames.length === 1 ? frames[0] : concat(FORMAT, frames);
}

export function encoderWith(library: Library, options?: CompressOptions): PushEncoder {
  const given = settingsOf(options);
  // The stream reads its dictionary later, when the caller may have reused those bytes.
  const settings = { ...given, dictionary: given.dictionary.slice() };
  const use = ownInstance(ENCODER, library);
  return pushEncoder(FORMAT, function* (input): Steps {
    yield STREAM_FRAME;
    do {
      const plain = input.take(Math.min(input.available, STREAM_FRAME));
      yield use((run) => encodeFrame(run, plain, settings));
      yield STREAM_FRAME;
    } while (input.available);
  });
}
