// Errors, as the page tells of them.
import { CodecError, type ErrorCode } from '@x/codecs';

/** What the page gets for an error. An `Error` would lose its fields on the way. */
export interface Failure {
  message: string;
  /** The option that would help. */
  option?: string;
}

const MEANINGS: Partial<Record<ErrorCode, string>> = {
  TRUNCATED: 'The data ends too soon.',
  CORRUPT: 'The data is damaged, or is in another format.',
  BAD_MAGIC: 'The data is not in this format.',
  CHECKSUM: 'The data is damaged.',
  LIMIT: 'It is over a limit.',
  KEY_REQUIRED: 'It is encrypted. Give its key under “Options for reading”.',
  WRONG_KEY: 'The key does not fit.',
  DICTIONARY_REQUIRED: 'It needs a dictionary. Give it under “Options for reading”.',
  INVALID_PATH: 'The archive does not allow this.',
  OUTPUT_TOO_SMALL: 'It does not fit.',
};

export function failureOf(error: unknown): Failure {
  if (error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name)) {
    return { message: 'The file cannot be read. It may be a folder, or have changed on the disk since you opened it.' };
  }
  if (!(error instanceof CodecError)) return { message: error instanceof Error ? error.message : String(error) };
  const { code, format, reason, offset, path, option } = error;
  const place = `${offset === undefined ? '' : ` (at byte ${offset})`}${path === undefined ? '' : `, in ${path}`}`;
  return { message: `${MEANINGS[code] ?? ''} ${format}: ${reason}${place}.`.trimStart(), option };
}
