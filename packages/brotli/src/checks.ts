// What both decoders ask of a stream, so that they accept and refuse the same ones.
import { CodecError, checkConsumed, truncated } from '@x/contract';
import { FORMAT } from './options';

/** The first seven bits of a stream whose window is over 16 MiB, which is not in the standard. */
const LARGE_WINDOW = 0x11;

export function checkWindow(input: Uint8Array): void {
  if ((input[0] & 0x7f) === LARGE_WINDOW) {
    throw new CodecError('UNSUPPORTED', FORMAT, 'large-window Brotli is not supported', 0);
  }
}

/** The part of a stream that each error of the reference decoder is about, from error 1 up. */
const PARTS = [
  'block size',
  'reserved bit',
  'metadata size',
  'prefix code',
  'prefix code',
  'prefix code',
  'prefix code',
  'context map',
  'block length',
  'block length',
  'dictionary transform',
  'dictionary reference',
  'window size',
  'padding',
  'padding',
  'distance',
];

export function brotliFault(errorNumber: number): CodecError {
  return new CodecError('CORRUPT', FORMAT, `found an invalid ${PARTS[Math.abs(errorNumber) - 1] ?? 'stream'}`);
}

export function cutShort(input: Uint8Array): CodecError {
  return truncated(FORMAT, 'the rest of the stream', input.length);
}

/** Brotli has no checksum, so a stream that ends early is often the only sign of damage. */
export function checkEnd(input: Uint8Array, consumed: number): void {
  checkConsumed(FORMAT, input, consumed, 'the end of the stream');
}
