export const FORMAT = 'pf8';

/** pf8 is pf6 with its contents encrypted. pf2 is an older, plain layout. */
export type Version = 8 | 6 | 2;
export const VERSIONS = [8, 6, 2] as const;

export type NameEncoding = 'utf-8' | 'shift_jis';
export const NAME_ENCODINGS = ['utf-8', 'shift_jis'] as const;

/** The signature, `pf` and the version's digit, and then the size of the index. */
export const MAGIC_SIZE = 3;
export const HEADER_SIZE = MAGIC_SIZE + 4;

/** The words of no known use: those that start an index, and those between an entry's name and its offset. */
export function fillersOf(version: Version): { index: readonly number[]; entry: readonly number[] } {
  return version === 2 ? { index: [0], entry: [16, 0, 0] } : { index: [], entry: [0] };
}

/** An entry has a word each for its name's length, its offset and its size, besides its name and the fillers. */
export const ENTRY_WORDS = 3;
