// Recognises a deflate stream that has no wrapper, which takes a trial decode.
import { decodeWhole } from '@x/coder/buffers';
import { type Decoding, runDecoder } from '@x/coder/decoder';
import { withHint } from '@x/coder/hints';
import { type Bytes, CodecError } from '@x/contract';
import type { StartInflate } from './engine';

/** Below this size, other data too often is a whole stream by chance. */
export const CONVINCING_SIZE = 16;
/** A trial decode stops at this much output. */
const TRIAL_LIMIT = 0x1000000;

function isBareStream(start: StartInflate, bytes: Uint8Array): boolean {
  let isWhole = false;
  const decoding: Decoding = function* (input, room) {
    yield* runDecoder(start(input.format, { wrapper: 'deflate', maxOutputSize: TRIAL_LIMIT }), input, room);
    isWhole = !input.available;
  };
  try {
    decodeWhole('deflate', bytes, decoding, TRIAL_LIMIT);
  } catch {
    return false;
  }
  return isWhole && bytes.length >= CONVINCING_SIZE;
}

/** Runs `decode`. If that finds no header, and `input` is exactly one bare stream, the error says so. */
export function hintingAtBare(start: StartInflate, input: Uint8Array, decode: () => Bytes): Bytes {
  try {
    return decode();
  } catch (error) {
    const hasNoHeader = error instanceof CodecError && error.code === 'BAD_MAGIC' && !error.looksLike;
    throw hasNoHeader && isBareStream(start, input) ? withHint(error, 'deflate') : error;
  }
}
