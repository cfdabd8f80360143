import { CodecError, withRemedy } from '@x/contract';
import { FORMAT } from './options';

// From zstd_errors.h. The library returns them negated.
const RESERVED_BIT = 14;
const CORRUPTION = 20;
const CHECKSUM_WRONG = 22;
export const BAD_DICTIONARY = 30;
export const NO_MEMORY = 64;
export const NO_ROOM = 70;

/** Our error for libzstd's about the frame at `offset`. `mayLackDictionary` is for a frame that names none. */
export function faultOf(error: number, offset: number, mayLackDictionary: boolean): CodecError {
  if (error === NO_MEMORY) return new CodecError('LIMIT', FORMAT, 'decoding ran out of memory');
  if (error === CHECKSUM_WRONG)
    return new CodecError('CHECKSUM', FORMAT, 'a frame does not match its checksum', offset);
  if (error === RESERVED_BIT) return new CodecError('UNSUPPORTED', FORMAT, 'a frame sets a reserved bit', offset);
  const fault = new CodecError('CORRUPT', FORMAT, `a frame has a damaged block (libzstd error ${error})`, offset);
  if (!mayLackDictionary || (error !== CORRUPTION && error !== BAD_DICTIONARY)) return fault;
  return withRemedy(fault, { option: 'dictionary', advice: 'if it was written with a dictionary, give that one' });
}

export function wrongSize(offset: number): CodecError {
  return new CodecError('CORRUPT', FORMAT, 'a frame does not hold the size that it states', offset);
}
