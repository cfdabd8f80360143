// Nothing in a pf8 archive says which entries are encrypted. Some packers leave movies plain, and some do not.
import type { Archive } from '@x/archive';
import type { EntryCipher } from '@x/archive/entry';
import { type Reader, readBytes } from '@x/archive/source';
import { hasText } from '@x/bitio';
import { invalidArgument } from '@x/contract';
import { applyKey } from './cipher';
import { FORMAT } from './constants';

/** The movies that are plain by default, and the signature by which a real one shows. */
const MOVIES = [
  { extension: '.mp4', signature: 'ftyp', offset: 4 },
  { extension: '.flv', signature: 'FLV', offset: 0 },
] as const;

type Kind = (typeof MOVIES)[number];

/** An empty ending would match every name. */
export function checkExtensions(extensions: readonly string[] | undefined): readonly string[] | undefined {
  if (extensions?.includes('')) throw invalidArgument(FORMAT, 'each of unencryptedExtensions', 'a name ending', '');
  return extensions && [...extensions];
}

export function isLeftPlain(path: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => path.endsWith(extension));
}

function xorCipher(key: Uint8Array, appliesTo?: EntryCipher['appliesTo']): EntryCipher {
  return {
    blockSize: 1,
    appliesTo,
    decrypt(stored) {
      let applies = appliesTo ? undefined : true;
      return async (target, position) => {
        applies ??= await appliesTo?.(stored);
        await stored.readInto(target, position);
        if (applies) applyKey(key, target, position);
      };
    },
  };
}

/** Whether the movie at `offset` is encrypted, as its signature shows; `undefined` if it has none either way. */
async function examine(
  key: Uint8Array,
  kind: Kind,
  source: Reader,
  offset: number,
  size: number,
): Promise<boolean | undefined> {
  const head = await readBytes(FORMAT, source, offset, Math.min(size, kind.offset + kind.signature.length));
  if (hasText(head, kind.signature, kind.offset)) return false;
  applyKey(key, head, 0);
  return hasText(head, kind.signature, kind.offset) || undefined;
}

/**
 * Makes the function that gives an entry's cipher, which must be called for every entry of `source` before any is read.
 * With no list, a movie is encrypted if only that shows its signature. One with no signature follows the first that has
 * one, of its own kind if there is any, and is plain if none has.
 */
export function createCipherChooser(
  key: Uint8Array,
  source: Reader,
  extensions: readonly string[] | undefined,
): (path: string, offset: number, size: number) => EntryCipher | undefined {
  const always = xorCipher(key);
  if (extensions) return (path) => (isLeftPlain(path, extensions) ? undefined : always);
  const movies: { kind: Kind; offset: number; size: number }[] = [];
  const habitOf = async (own: Kind): Promise<boolean> => {
    const kinFirst = [...movies.filter(({ kind }) => kind === own), ...movies.filter(({ kind }) => kind !== own)];
    for (const { kind, offset, size } of kinFirst) {
      const isEncrypted = await examine(key, kind, source, offset, size);
      if (isEncrypted !== undefined) return isEncrypted;
    }
    return false;
  };
  const ciphers = MOVIES.map((kind) => {
    let habit: boolean | undefined;
    const cipher = xorCipher(key, async (stored) => {
      const isEncrypted = await examine(key, kind, stored, 0, stored.size);
      if (isEncrypted !== undefined) return isEncrypted;
      habit ??= await habitOf(kind);
      return habit;
    });
    return { kind, cipher };
  });
  return (path, offset, size) => {
    const found = ciphers.find(({ kind }) => path.endsWith(kind.extension));
    if (found) movies.push({ kind: found.kind, offset, size });
    return found?.cipher ?? always;
  };
}

/**
 * What to leave plain when no list is given: the movies, unless the pf8 archive that is being rewritten encrypts them.
 * Its game then expects that of all movies, whatever their kind, but for a kind that it is seen to leave plain.
 */
export async function defaultExtensions(from: Archive | undefined): Promise<string[]> {
  const all = MOVIES.map(({ extension }) => extension);
  const present = new Set<string>();
  const encrypted = new Set<string>();
  for (const entry of from?.entries ?? []) {
    const extension = all.find((ending) => entry.path.endsWith(ending));
    if (!extension || encrypted.has(extension)) continue;
    present.add(extension);
    if (await from?.isEncrypted(entry)) encrypted.add(extension);
  }
  return encrypted.size ? [...present].filter((extension) => !encrypted.has(extension)) : all;
}
