// Drives a third-party decoder that works as zlib does: it is given some input and some room, and says how far it got.
import type { ByteReader } from '@x/bitio';
import { type Bytes, truncated } from '@x/contract';
import type { Steps } from '@x/streams/steps';

/** The bytes of input that a step took, and the bytes of output that it gave. */
export type Progress = [read: number, written: number];

export interface Decoder {
  /** The most input to give one step. `Infinity` means that the first step needs all of the input. */
  readonly pieceSize: number;
  /** Decodes until `piece` is used up, `room` is full or the stream ends. Throws a `CodecError` for bad data. */
  step(piece: Uint8Array, room: Bytes): Progress;
  /** Whether the stream has reached its end. It is asked only when the input has run out. */
  isEnded(): boolean;
  /** Frees the library's memory. */
  close(): void;
}

/** Returns the buffer for the next step's output. It is never empty, and any byte of it may be overwritten. */
export type Room = () => Bytes;

/** A format's decoding, for buffers and streams alike. Each output that it yields is the start of the latest room. */
export type Decoding = (input: ByteReader, room: Room) => Steps;

/** Decodes one stream, leaves `input` just after it, and closes the decoder. */
export function* runDecoder(decoder: Decoder, input: ByteReader, room: Room): Steps {
  try {
    if (decoder.pieceSize === Infinity) yield Infinity;
    for (;;) {
      const piece = input.bytes.subarray(input.at, input.at + decoder.pieceSize);
      const target = room();
      const [read, written] = decoder.step(piece, target);
      input.at += read;
      if (written) yield target.subarray(0, written);
      if (written === target.length) continue;
      // With both room and input to spare, only the end of the stream stops a decoder.
      if (read < piece.length) return;
      yield 1;
      if (input.available) continue;
      if (decoder.isEnded()) return;
      throw truncated(input.format, 'the rest of the stream', input.offset);
    }
  } finally {
    decoder.close();
  }
}
