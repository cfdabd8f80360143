// What both decoders ask of a stream, so that they accept and refuse the same ones.
import { type ByteReader, toBytes } from '@x/bitio';
import { decodeWhole } from '@x/coder/buffers';
import { type Decoder, type Decoding, type Room, runDecoder } from '@x/coder/decoder';
import { expectEnd } from '@x/coder/end';
import { hinted } from '@x/coder/hints';
import { decoderCore, STREAM_LIMIT_OPTIONS } from '@x/coder/streams';
import { type Bytes, type BytesLike, CodecError, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import type { PushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { FORMAT } from './options';

export type StartDecoder = (maxOutputSize: number) => Decoder;

/** The first seven bits of a stream whose window is over 16 MiB, which is not in the standard. */
const LARGE_WINDOW = 0x11;

function* decodeStream(start: StartDecoder, maxOutputSize: number, input: ByteReader, room: Room): Steps {
  if ((input.bytes[input.at] & 0x7f) === LARGE_WINDOW) {
    throw new CodecError('UNSUPPORTED', FORMAT, 'large-window Brotli is not supported', 0);
  }
  yield* runDecoder(start(maxOutputSize), input, room);
  // Brotli has no checksum, so a stream that ends early is often the only sign of damage.
  yield* expectEnd(input);
}

function decodingOf(start: StartDecoder, maxOutputSize: number): Decoding {
  return (input, room) => hinted(input, decodeStream(start, maxOutputSize, input, room));
}

export function decompressWith(start: StartDecoder, data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  return decodeWhole(FORMAT, toBytes(FORMAT, data), decodingOf(start, maxOutputSize), maxOutputSize);
}

export function decoderWith(start: StartDecoder, options?: LimitOptions): PushDecoder {
  const { maxOutputSize } = readOptions(FORMAT, options, STREAM_LIMIT_OPTIONS);
  return decoderCore(FORMAT, decodingOf(start, maxOutputSize), maxOutputSize);
}
