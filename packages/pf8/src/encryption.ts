// Nothing in a pf8 archive says which entries are encrypted. Some packers leave movies plain, and some do not.
import type { Archive } from '@x/archive';
import type { EntryCipher } from '@x/archive/entry';
import { type Reader, readBytes } from '@x/archive/source';
import { hasText, invalidArgument } from '@x/bitio';
import { applyKey } from './cipher';
import { FORMAT } from './constants';

/** The movies that are plain by default, and the signature by which a real one shows. */
const MOVIES = [
  { extension: '.mp4', signature: 'ftyp', offset: 4 },
  { extension: '.flv', signature: 'FLV', offset: 0 },
] as const;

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

/** Makes the function that gives a path's cipher. With no list, a movie is encrypted if only that shows its signature. */
export function createCipherChooser(
  key: Uint8Array,
  extensions: readonly string[] | undefined,
): (path: string) => EntryCipher | undefined {
  const always = xorCipher(key);
  if (extensions) return (path) => (isLeftPlain(path, extensions) ? undefined : always);
  const movies = MOVIES.map(({ extension, signature, offset }) => {
    const isEncrypted = async (stored: Reader): Promise<boolean> => {
      const head = await readBytes(FORMAT, stored, 0, Math.min(stored.size, offset + signature.length));
      if (hasText(head, signature, offset)) return false;
      applyKey(key, head, 0);
      return hasText(head, signature, offset);
    };
    return { extension, cipher: xorCipher(key, isEncrypted) };
  });
  return (path) => movies.find(({ extension }) => path.endsWith(extension))?.cipher ?? always;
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
