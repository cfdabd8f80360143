import { CodecError, type ErrorCode, withRemedy } from '@x/contract';
import type { InflateSettings } from './engine';

export const WRONG_CHECKSUM = 'incorrect data check';
export const WRONG_SIZE = 'incorrect length check';
export const WRONG_HEADER_CRC = 'header crc mismatch';
export const UNKNOWN_METHOD = 'unknown compression method';
const TOO_FAR = 'invalid distance too far back';

/** zlib and its ports give one number to every fault of the data, and tell them apart only by these texts. */
const FAULTS: Readonly<Record<string, readonly [ErrorCode, string]>> = {
  [WRONG_CHECKSUM]: ['CHECKSUM', 'the data does not match its checksum'],
  [WRONG_SIZE]: ['CHECKSUM', 'the data does not match the size stored after it'],
  [WRONG_HEADER_CRC]: ['CHECKSUM', 'a header does not match its CRC'],
  [UNKNOWN_METHOD]: ['UNSUPPORTED', 'a member uses another method than deflate'],
  'incorrect header check': ['CORRUPT', 'bytes that are not gzip follow the last member'],
};

/** Our error for one of zlib's. */
export function zlibFault(format: string, text: string): CodecError {
  const [code, reason] = FAULTS[text] ?? ['CORRUPT', text];
  const error = new CodecError(code, format, reason);
  // Nothing in a bare stream says that it needs a dictionary.
  if (format !== 'deflate' || text !== TOO_FAR) return error;
  return withRemedy(error, { option: 'dictionary', advice: 'if it was written with a dictionary, give that one' });
}

export function dictionaryRequired(format: string, { dictionary }: InflateSettings): CodecError {
  const reason = `the stream needs ${dictionary ? 'another dictionary than the one given' : 'a dictionary'}`;
  return withRemedy(new CodecError('DICTIONARY_REQUIRED', format, reason), {
    option: 'dictionary',
    advice: 'give the one that it was written with',
  });
}
