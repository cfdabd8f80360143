import { hex, viewOf } from '@x/bitio';
import { CodecError, truncated } from '@x/contract';
import { ENCRYPTED_MARKER, FORMAT, HEADER_SIZES, ID, PLAIN_MARKER, RECORD_SIZE, type Version } from './constants';

export interface Header {
  readonly version: Version;
  readonly isEncrypted: boolean;
  /** The number of names, and of records. */
  readonly count: number;
  /** The size of the name table. Only version 3 stores it. */
  readonly namesSize?: number;
}

/** Whether `head` starts as versions 2 and 3 do. */
export function hasSignature(head: Uint8Array): boolean {
  if (head.length < HEADER_SIZES[1]) return false;
  const view = viewOf(head);
  return [PLAIN_MARKER, ENCRYPTED_MARKER].includes(view.getUint32(0, true)) && view.getUint32(4, true) === ID;
}

/** `head` is the first 24 bytes of the file, or all of a shorter one. The version is guessed unless it is `given`. */
export function parseHeader(head: Uint8Array, given: Version | undefined): Header {
  const view = viewOf(head);
  const word = (offset: number): number => {
    if (offset + 4 > head.length) throw truncated(FORMAT, 'the rest of the header', head.length);
    return view.getUint32(offset, true);
  };
  const badMagic = (expected: string): CodecError =>
    new CodecError('BAD_MAGIC', FORMAT, `expected ${expected}, found ${hex(head.subarray(0, 8))}`, 0);

  const hasEqualWords = word(0) === word(4);
  if (given === 1 && !hasEqualWords) throw badMagic('the two equal counts of version 1');
  if (hasEqualWords && (given ?? 1) === 1) return { version: 1, isEncrypted: false, count: word(0) };
  if (!hasSignature(head)) throw badMagic(`${given ? '' : 'two equal counts or '}ff ff ff ff a4 70 7d 3f`);
  const isEncrypted = word(0) === ENCRYPTED_MARKER;
  if (isEncrypted && given === 2) throw badMagic('version 2, which is never encrypted');

  const count = word(12);
  if (word(16) !== count)
    throw new CodecError('CORRUPT', FORMAT, `expected equal counts, found ${count} and ${word(16)}`, 12);
  // In version 2 the word at 20 is the start of the first name, far too large for the tables to end where they do.
  const fitsVersion3 = head.length >= HEADER_SIZES[3] && HEADER_SIZES[3] + word(20) + RECORD_SIZE * count <= word(8);
  const version = given ?? (isEncrypted || fitsVersion3 ? 3 : 2);
  return { version, isEncrypted, count, namesSize: version === 3 ? word(20) : undefined };
}
