// What a stream may copy from, told to a decoder through its input. Node has options for this, but Bun ignores
// `windowBits` for zlib, and Deno ignores `dictionary` for bare deflate.
import { concat } from '@x/bitio';
import type { Decoder } from '@x/coder/decoder';
import { WINDOW_BITS } from './engine';

const HEADER_SIZE = 2;
/** The first byte of a zlib header with the largest window. */
const LARGEST_WINDOW = 0x78;
/** A zlib header, as a big-endian number, is a multiple of this. Its last five bits are there to make it so. */
const HEADER_FACTOR = 31;

/** The same header with the largest window, if `piece` starts with a sound one that states less. */
function widenedHeader([method, flags]: Uint8Array): Uint8Array | undefined {
  const isSound = (method & 15) === 8 && (method * 256 + flags) % HEADER_FACTOR === 0;
  if (!isSound || method >= LARGEST_WINDOW) return undefined;
  const unchecked = LARGEST_WINDOW * 256 + (flags & ~HEADER_FACTOR);
  return Uint8Array.of(LARGEST_WINDOW, Math.ceil(unchecked / HEADER_FACTOR) * HEADER_FACTOR);
}

/** Makes a zlib decoder keep the largest window, whatever the header in its first piece states. */
export function withLargestWindow(decoder: Decoder): Decoder {
  let isAtHeader = true;
  return {
    pieceSize: decoder.pieceSize,
    step(piece, room) {
      const header = isAtHeader && widenedHeader(piece);
      isAtHeader = false;
      if (!header) return decoder.step(piece, room);
      decoder.step(header, room);
      const [read, written] = decoder.step(piece.subarray(HEADER_SIZE), room);
      return [HEADER_SIZE + read, written];
    },
    isEnded: decoder.isEnded,
    close: decoder.close,
  };
}

/** Gives a new decoder of bare deflate its dictionary, as a stored block whose output is dropped. */
export function withDictionary(format: string, decoder: Decoder, dictionary: Uint8Array): Decoder {
  const history = dictionary.subarray(-(1 << WINDOW_BITS));
  const { length } = history;
  const blockHeader = Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
  decoder.step(concat(format, [blockHeader, history]), new Uint8Array(length + 1));
  return decoder;
}
