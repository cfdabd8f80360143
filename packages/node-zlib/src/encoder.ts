// The encoders of `node:zlib`, with our errors and results.
import { allocate } from '@x/bitio';
import type { Boundary, Encoder } from '@x/coder/streams';
import { type Bytes, CodecError } from '@x/contract';
import { type CreateStream, openHandle } from './handle';

/** zlib counts its buffers in 32 bits. */
const MAX_SIZE = 2 ** 32 - 1;

/** With valid options, an encoder fails only when it cannot allocate. */
function guard<Result>(format: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new CodecError('LIMIT', format, `cannot allocate the output: ${(error as Error).message}`);
  }
}

/** Runs a one-shot call. A small result is a slice of a larger buffer, which must not be handed on. */
export function encodeWhole(format: string, input: Uint8Array, encode: () => Uint8Array): Bytes {
  if (input.length > MAX_SIZE) throw new CodecError('LIMIT', format, 'the input must be under 4 GiB; use a stream');
  const result = guard(format, encode);
  if (result.length === result.buffer.byteLength) return new Uint8Array(result.buffer as ArrayBuffer);
  const copy = allocate(format, result.length);
  copy.set(result);
  return copy;
}

/** `flushes` holds the library's own number for each boundary. */
export function steppingEncoder(
  format: string,
  create: CreateStream,
  flushes: Readonly<Record<Boundary, number>>,
): Encoder {
  const handle = guard(format, () => openHandle(create));
  return {
    step: (piece, room, boundary) => guard(format, () => handle.step(piece, room, flushes[boundary])),
    close: handle.close,
  };
}
