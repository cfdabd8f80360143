// The cores of streams, over a third-party decoder or encoder.
import { allocate, type ByteReader } from '@x/bitio';
import { type Bytes, checkLimit } from '@x/contract';
import { type PushDecoder, type PushEncoder, pushDecoder, pushEncoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import type { Decoding, Progress } from './decoder';

const ROOM_SIZE = 0x20000;
/** An encoder gets its input in pieces of this size, so that its output does not depend on how the input was cut. */
const PIECE_SIZE = 0x40000;

/** A stream holds little memory whatever its size, so it has no limit unless one is given. */
export const STREAM_LIMIT_OPTIONS = {
  maxOutputSize: { type: 'integer', default: Infinity, help: 'the output limit' },
} as const;

export function decoderCore(format: string, decoding: Decoding, maxOutputSize: number): PushDecoder {
  return pushDecoder(format, function* (input): Steps {
    const room = allocate(format, ROOM_SIZE);
    let size = 0;
    for (const step of decoding(input, () => room)) {
      if (typeof step === 'number') {
        yield step;
      } else {
        size += step.length;
        checkLimit(format, size, maxOutputSize);
        yield step.slice();
      }
    }
  });
}

/** What follows a piece of input: more of it, a point up to which all must be decodable, or the end. */
export type Boundary = 'more' | 'flush' | 'end';

export interface Encoder {
  /** Encodes some of `piece` into `room`. It is called again until it has taken all of the piece and leaves room. */
  step(piece: Uint8Array, room: Bytes, boundary: Boundary): Progress;
  /** Frees the library's memory. */
  close(): void;
}

export function encoderCore(format: string, start: () => Encoder): PushEncoder {
  let isEnding = false;

  function* encode(input: ByteReader): Steps {
    const encoder = start();
    const room = allocate(format, ROOM_SIZE);
    try {
      for (let boundary: Boundary = 'more'; boundary !== 'end'; ) {
        // A flush only wakes steps that have input waiting, so one byte is always held back.
        yield PIECE_SIZE + 1;
        if (input.available > PIECE_SIZE) boundary = 'more';
        else boundary = isEnding ? 'end' : 'flush';
        let piece = input.take(Math.min(input.available, PIECE_SIZE));
        for (let isFull = true; isFull || piece.length; ) {
          const [read, written] = encoder.step(piece, room, boundary);
          piece = piece.subarray(read);
          isFull = written === room.length;
          yield room.slice(0, written);
        }
      }
    } finally {
      encoder.close();
    }
  }

  const core = pushEncoder(format, encode);
  const end = (): Bytes[] => {
    isEnding = true;
    return core.end();
  };
  return { ...core, end };
}
