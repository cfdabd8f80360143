import { CodecError } from '@x/contract';
import { FORMAT } from './options';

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
