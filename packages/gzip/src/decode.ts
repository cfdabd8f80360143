// Decodes a whole file: its members, and any zeros after them.
import { type ByteReader, hasText, hex, toBytes, viewOf } from '@x/bitio';
import { decodeWhole } from '@x/coder/buffers';
import { type Decoding, type Room, runDecoder } from '@x/coder/decoder';
import { hinted } from '@x/coder/hints';
import { decoderCore, STREAM_LIMIT_OPTIONS } from '@x/coder/streams';
import { type Bytes, type BytesLike, CodecError, LIMIT_OPTIONS, type LimitOptions, readOptions } from '@x/contract';
import { hintingAtBare } from '@x/deflate/bare';
import type { StartInflate } from '@x/deflate/engine';
import type { PushDecoder } from '@x/streams/push';
import type { Steps } from '@x/streams/steps';
import { FORMAT, MAGIC } from './options';

/** The most that deflate can expand: a match of 258 bytes for every two bits. */
const MAX_EXPANSION = 1032;

export function checkMagic({ bytes, at }: ByteReader): void {
  const found = bytes.subarray(at, at + MAGIC.length);
  if (!hasText(found, MAGIC.slice(0, found.length))) {
    throw new CodecError('BAD_MAGIC', FORMAT, `expected 1f 8b, found ${hex(found)}`, 0);
  }
}

function* decodeFile(start: StartInflate, maxOutputSize: number, input: ByteReader, room: Room): Steps {
  checkMagic(input);
  do yield* runDecoder(start(FORMAT, { wrapper: FORMAT, maxOutputSize }), input, room);
  while (input.bytes[input.at]);
  // Tapes and disc images pad a file with zeros. Anything else after them would be lost without a word.
  for (; input.available; yield 1) {
    for (; input.available; input.at++) {
      if (input.bytes[input.at]) {
        throw new CodecError('CORRUPT', FORMAT, 'other bytes follow the zeros after the last member', input.offset);
      }
    }
  }
}

function decodingOf(start: StartInflate, maxOutputSize: number): Decoding {
  return (input, room) => hinted(input, decodeFile(start, maxOutputSize, input, room));
}

export function decompressWith(start: StartInflate, data: BytesLike, options?: LimitOptions): Bytes {
  const { maxOutputSize } = readOptions(FORMAT, options, LIMIT_OPTIONS);
  const input = toBytes(FORMAT, data);
  // The last four bytes are usually the size of the whole.
  const trailer = input.length < 4 ? 0 : viewOf(input).getUint32(input.length - 4, true);
  const expectedSize = Math.min(trailer, input.length * MAX_EXPANSION);
  return hintingAtBare(start, input, () =>
    decodeWhole(FORMAT, input, decodingOf(start, maxOutputSize), maxOutputSize, expectedSize),
  );
}

export function decoderWith(start: StartInflate, options?: LimitOptions): PushDecoder {
  const { maxOutputSize } = readOptions(FORMAT, options, STREAM_LIMIT_OPTIONS);
  return decoderCore(FORMAT, decodingOf(start, maxOutputSize), maxOutputSize);
}
