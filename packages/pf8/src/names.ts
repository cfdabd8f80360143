import { createLatin1Reader } from '@x/archive/latin1';
import { MAX_NAME_SIZE } from '@x/archive/open';
import { show } from '@x/contract';
import type { NameEncoding } from './constants';
import { shiftJisCode, shiftJisDecoder } from './shift-jis';

/** Case is kept: archives hold names that differ in nothing else. */
export function normalize(path: string): string {
  return path.replaceAll('\\', '/');
}

/** Makes the function that reads a name of `index` as a path, or as `undefined` if it is invalid in `encoding`. */
export function createNameDecoder(
  index: Uint8Array,
  encoding: NameEncoding,
): (start: number, end: number) => string | undefined {
  const readAscii = createLatin1Reader(index);
  let decoder: TextDecoder | undefined;
  return (start, paddedEnd) => {
    let end = paddedEnd;
    while (end > start && !index[end - 1]) end--;
    let bits = 0;
    for (let i = start; i < end; i++) bits |= index[i];
    if (bits < 0x80) return readAscii(start, end);
    decoder ??= encoding === 'utf-8' ? new TextDecoder(encoding, { fatal: true, ignoreBOM: true }) : shiftJisDecoder();
    try {
      // Separators are found after decoding: the second byte of a Shift-JIS character can be a backslash.
      return normalize(decoder.decode(index.subarray(start, end)));
    } catch {
      return undefined;
    }
  };
}

/** The stored name of a path that has no fault. */
export function encodeName(path: string, encoding: NameEncoding): Uint8Array {
  const name = path.replaceAll('/', '\\');
  if (encoding === 'utf-8') return new TextEncoder().encode(name);
  return Uint8Array.from([...name].flatMap((character) => shiftJisCode(character) ?? []));
}

/** Why a normalized path cannot be written, if it cannot. */
export function faultOf(path: string, encoding: NameEncoding): string | undefined {
  if (/^(\/|[a-z]:)/i.test(path)) return 'it is absolute';
  if (/(^|\/)\.{0,2}(\/|$)/.test(path)) return 'it has an empty, "." or ".." component';
  if (/[^ -\u{10ffff}]|\p{Surrogate}/u.test(path)) return 'it has a control character or half a surrogate pair';
  const stranger = encoding === 'shift_jis' && [...path].find((character) => !shiftJisCode(character));
  if (stranger) return `Shift-JIS has no ${show(stranger)}`;
  // A UTF-16 unit takes three bytes at most.
  if (path.length * 3 > MAX_NAME_SIZE && encodeName(path, encoding).length > MAX_NAME_SIZE) {
    return `it is longer than ${MAX_NAME_SIZE} bytes`;
  }
  return undefined;
}
