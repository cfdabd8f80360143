// The names in an archive's tables, which never say what encoding they are in.
import { show } from '@x/contract';
import { utf8, webClass } from './globals';
import { shiftJisCode, shiftJisDecoder } from './shift-jis';

/** In `latin1`, byte n is U+00nn, so every name is valid. `TextDecoder`'s "latin1" is another encoding. */
export type NameEncoding = 'utf-8' | 'shift_jis' | 'latin1';

/** Makes the function that reads a name, or gives `undefined` if it is not valid in `encoding`. */
export function createNameDecoder(format: string, encoding: NameEncoding): (name: Uint8Array) => string | undefined {
  let decoder: TextDecoder | undefined;
  return (name) => {
    if (encoding === 'latin1' || name.every((byte) => byte < 0x80)) {
      return String.fromCharCode.apply(null, name as unknown as number[]);
    }
    decoder ??=
      encoding === 'utf-8'
        ? new (webClass(format, 'TextDecoder'))(encoding, { fatal: true, ignoreBOM: true })
        : shiftJisDecoder(format);
    try {
      return decoder.decode(name);
    } catch {
      return undefined;
    }
  };
}

/**
 * Reads all the names of an archive in the first of `encodings` that fits them all, or else as `latin1`, so that every
 * archive opens. Names that are all ASCII show no encoding, and give none. Check each name's length first.
 */
export function decodeNames(
  format: string,
  names: readonly Uint8Array[],
  encodings: readonly NameEncoding[] = ['utf-8', 'shift_jis'],
): { texts: string[]; encoding: NameEncoding | undefined } {
  for (const encoding of encodings) {
    const texts = names.map(createNameDecoder(format, encoding));
    if (texts.includes(undefined)) continue;
    const isShown = names.some((name) => name.some((byte) => byte >= 0x80));
    return { texts: texts as string[], encoding: isShown ? encoding : undefined };
  }
  return decodeNames(format, names, ['latin1']);
}

/** The stored bytes of a name that has no `encodingFault`. */
export function encodeName(format: string, name: string, encoding: NameEncoding): Uint8Array {
  if (encoding === 'utf-8') return utf8(format, name);
  if (encoding === 'latin1') return Uint8Array.from(name, (character) => character.charCodeAt(0));
  return Uint8Array.from([...name].flatMap((character) => shiftJisCode(format, character) ?? []));
}

/** Why `encoding` cannot store a name, if it cannot. */
export function encodingFault(format: string, name: string, encoding: NameEncoding): string | undefined {
  if (/\p{Surrogate}/u.test(name)) return 'it has half a surrogate pair';
  if (encoding === 'utf-8') return undefined;
  const lacks = (character: string): boolean =>
    encoding === 'latin1' ? character > '\xff' : !shiftJisCode(format, character);
  const stranger = [...name].find(lacks);
  return stranger && `${encoding === 'latin1' ? 'Latin-1' : 'Shift-JIS'} has no ${show(stranger)}`;
}

/** Why a path is not one of plain components between single slashes, if it is not. */
export function shapeFault(path: string): string | undefined {
  if (path.startsWith('/')) return 'it is absolute';
  if (/(^|\/)\.{0,2}(\/|$)/.test(path)) return 'it has an empty, "." or ".." component';
  return path.includes('\0') ? 'it has a zero byte' : undefined;
}
