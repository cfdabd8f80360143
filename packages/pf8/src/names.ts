import { MAX_NAME_SIZE } from '@x/archive/open';
import { show } from '@x/bitio';
import type { NameEncoding } from './constants';
import { shiftJisCode, shiftJisDecoder } from './shift-jis';

/** Case is kept: archives hold names that differ in nothing else. */
export function normalize(path: string): string {
  return path.replaceAll('\\', '/');
}

/** Makes the function that turns a stored name into a path, or into `undefined` if it is invalid in `encoding`. */
export function createNameDecoder(encoding: NameEncoding): (name: Uint8Array) => string | undefined {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let shiftJis: TextDecoder | undefined;
  return (padded) => {
    let length = padded.length;
    while (length && !padded[length - 1]) length--;
    const name = padded.subarray(0, length);
    let decoder = utf8;
    if (encoding === 'shift_jis' && name.some((byte) => byte >= 0x80)) decoder = shiftJis ??= shiftJisDecoder();
    try {
      // Separators are found after decoding: the second byte of a Shift-JIS character can be a backslash.
      return normalize(decoder.decode(name));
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
