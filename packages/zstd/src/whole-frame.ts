// Decodes a frame in one call, with all of it and its output in memory. That is slower than `streamed-frame.ts`, but the
// build used there takes neither a dictionary nor a window over 128 MiB.
import { type ByteReader, equalBytes } from '@x/bitio';
import { trustedSize } from '@x/bitio/gather';
import { type Bytes, CodecError } from '@x/contract';
import { type Binding, heapOf, type Library, outOfMemory, withLibrary } from '@x/kernel/library';
import { copyIn, type Heap, startBokuweb } from './bokuweb';
import { dictionariesWithId, dictionaryRequired } from './dictionaries';
import { faultOf, NO_MEMORY, NO_ROOM, wrongSize } from './faults';
import { type FrameStart, readParts } from './frame';
import { DESCRIPTOR_OFFSET, fieldSizes } from './header';
import { FORMAT } from './options';

interface Exports extends Heap {
  createContext(): number;
  freeContext(context: number): void;
  /** `ZSTD_decompress_usingDict`: the size of the output, or below 0 for an error. */
  decompress(context: number, ...addressesAndSizes: number[]): number;
}

const WHOLE: Binding<Exports> = {
  format: FORMAT,
  task: 'decoding',
  start(instantiate) {
    const [heap, { n, o, q }] = startBokuweb(instantiate);
    return { ...heap, createContext: n, freeContext: o, decompress: q };
  },
};

/** The library's memory ends at 2 GiB, of which this leaves it 16 MiB for itself. */
const MAX_HELD = 0x7f000000;
/** States a window of 1 GiB. A 32-bit libzstd refuses more, though a one-shot call takes no memory for the window. */
const MAX_WINDOW_BYTE = 0xa0;
export const NO_DICTIONARY: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

export interface WholeFrame extends FrameStart {
  readonly pieces: readonly Uint8Array[];
  readonly packedSize: number;
  /** The most that it can decode to. */
  readonly maxSize: number;
}

function tooLarge(): CodecError {
  const reason = 'with a dictionary, or a window over 128 MiB, a frame and its output must fit in 2 GiB together';
  return new CodecError('LIMIT', FORMAT, reason);
}

/** Copies the rest of a frame. As in `Steps`, a number waits for that much input. */
export function* readWholeFrame(input: ByteReader, start: FrameStart): Generator<number, WholeFrame, void> {
  const header = start.bytes.slice();
  const [hasWindowByte] = fieldSizes(header[DESCRIPTOR_OFFSET]);
  if (hasWindowByte) header[DESCRIPTOR_OFFSET + 1] = Math.min(header[DESCRIPTOR_OFFSET + 1], MAX_WINDOW_BYTE);
  const pieces = [header];
  let maxSize = 0;
  for (const part of readParts(input, start)) {
    if (typeof part === 'number') {
      yield part;
    } else {
      if (input.offset - start.offset > MAX_HELD) throw tooLarge();
      pieces.push(part.bytes.slice());
      maxSize += part.maxSize;
    }
  }
  if ((start.size ?? 0) > maxSize) throw wrongSize(start.offset);
  return { ...start, pieces, packedSize: input.offset - start.offset, maxSize: start.size ?? maxSize };
}

/** The output, or libzstd's number for the error. */
function decodeWithin(run: Exports, frame: WholeFrame, dictionary: Uint8Array, room: number): Bytes | number {
  const context = run.createContext();
  const history = run.malloc(dictionary.length + frame.packedSize + room);
  try {
    if (!context || !history) throw outOfMemory(WHOLE);
    const source = history + dictionary.length;
    const target = source + frame.packedSize;
    copyIn(run, history, [dictionary, ...frame.pieces]);
    const size = run.decompress(context, target, room, source, frame.packedSize, history, dictionary.length);
    return size < 0 ? -size : heapOf(run, target, size).slice();
  } finally {
    run.free(history);
    run.freeContext(context);
  }
}

export interface WholeDecoder {
  readonly library: Library;
  /** How many more bytes of output are allowed. */
  readonly sizeLeft: number;
  /** Throws `LIMIT` if that is less than `size`. */
  checkSize(size: number): void;
}

/** A frame that states no size gets more room each time that it runs out, so that it takes little more than it needs. */
function decodeWith(decoder: WholeDecoder, frame: WholeFrame, dictionary: Uint8Array): Bytes | CodecError {
  const most = Math.min(frame.maxSize, decoder.sizeLeft, MAX_HELD - frame.packedSize - dictionary.length);
  if (most < (frame.size ?? 0)) throw tooLarge();
  for (let room = Math.min(most, frame.size ?? trustedSize(frame.packedSize)); ; room = Math.min(most, room * 4)) {
    const result = withLibrary(WHOLE, decoder.library, (run) => decodeWithin(run, frame, dictionary, room));
    if (typeof result !== 'number') return result;
    if (result === NO_MEMORY) throw outOfMemory(WHOLE);
    if (result !== NO_ROOM || room === frame.maxSize) return faultOf(result, frame.offset, !frame.dictionaryId);
    if (room === most) {
      decoder.checkSize(room + 1);
      throw tooLarge();
    }
  }
}

export interface Decoded {
  readonly plain: Bytes;
  readonly dictionary: Uint8Array;
}

/**
 * Decodes with the dictionary that the frame names. If it names none, each of `dictionaries` is tried. A wrong one can
 * give wrong bytes without an error, so unless a checksum decides, all that succeed must agree.
 */
export function decodeWhole(decoder: WholeDecoder, frame: WholeFrame, dictionaries: readonly Uint8Array[]): Decoded {
  const { dictionaryId, offset } = frame;
  const candidates = dictionaryId ? dictionariesWithId(dictionaries, dictionaryId, offset) : dictionaries;
  let found: Decoded | undefined;
  let failure: CodecError | undefined;
  for (const dictionary of candidates) {
    const plain = decodeWith(decoder, frame, dictionary);
    if (plain instanceof CodecError) {
      // A failure of the checksum comes from the candidate that got furthest.
      if (failure?.code !== 'CHECKSUM') failure = plain;
    } else if (frame.contentChecksum || dictionary === NO_DICTIONARY) {
      return { plain, dictionary };
    } else if (found && !equalBytes(found.plain, plain)) {
      throw dictionaryRequired(
        'a frame does not say which of the dictionaries it needs, and several seem to fit',
        offset,
      );
    } else {
      found ??= { plain, dictionary };
    }
  }
  if (!found) throw failure;
  return found;
}
