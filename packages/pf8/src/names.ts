import { createLatin1Reader } from '@x/archive/latin1';
import { createNameDecoder, encodeName, encodingFault, shapeFault } from '@x/archive/names';
import { MAX_NAME_SIZE } from '@x/archive/open';
import { FORMAT, type NameEncoding } from './constants';

/** Case is kept: archives hold names that differ in nothing else. */
export function normalize(path: string): string {
  return path.replaceAll('\\', '/');
}

/**
 * The paths of the names that `bounds` marks in `index`, in the first of `encodings` that fits the most of them.
 * In a name that does not fit, byte n is U+00nn, so that one stray name does not lock the archive.
 */
export function decodePaths(
  index: Uint8Array,
  bounds: Uint32Array,
  encodings: readonly NameEncoding[],
): { paths: string[]; nameEncoding: NameEncoding } {
  const readLatin1 = createLatin1Reader(index);
  const paths = new Array<string>(bounds.length / 2);
  const beyondAscii: { position: number; name: Uint8Array }[] = [];
  for (let position = 0; position < paths.length; position++) {
    const start = bounds[2 * position];
    let end = bounds[2 * position + 1];
    while (end > start && !index[end - 1]) end--;
    let bits = 0;
    for (let i = start; i < end; i++) bits |= index[i];
    paths[position] = readLatin1(start, end);
    if (bits >= 0x80) beyondAscii.push({ position, name: index.subarray(start, end) });
  }
  let best = { nameEncoding: encodings[0], texts: [] as (string | undefined)[], fits: 0 };
  for (const nameEncoding of encodings) {
    if (best.fits === beyondAscii.length) break;
    const decode = createNameDecoder(FORMAT, nameEncoding);
    const texts = beyondAscii.map(({ name }) => decode(name));
    const fits = texts.filter((text) => text !== undefined).length;
    if (fits > best.fits) best = { nameEncoding, texts, fits };
  }
  // Separators are found after decoding: the second byte of a Shift-JIS character can be a backslash.
  for (const [i, text] of best.texts.entries())
    if (text !== undefined) paths[beyondAscii[i].position] = normalize(text);
  return { paths, nameEncoding: best.nameEncoding };
}

/** The stored name of a path that has no fault. */
export function encodePath(path: string, encoding: NameEncoding): Uint8Array {
  return encodeName(FORMAT, path.replaceAll('/', '\\'), encoding);
}

/** Why a normalized path cannot be written, if it cannot. */
export function faultOf(path: string, encoding: NameEncoding): string | undefined {
  if (/^[a-z]:/i.test(path)) return 'it is absolute';
  if (/[^ -\u{10ffff}]/u.test(path)) return 'it has a control character';
  const fault = shapeFault(path) ?? encodingFault(FORMAT, path, encoding);
  if (fault) return fault;
  // A UTF-16 unit takes three bytes at most.
  if (path.length * 3 > MAX_NAME_SIZE && encodePath(path, encoding).length > MAX_NAME_SIZE) {
    return `it is longer than ${MAX_NAME_SIZE} bytes`;
  }
  return undefined;
}
