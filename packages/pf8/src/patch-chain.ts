import { invalidArgument } from '@x/contract';
import { FORMAT } from './constants';

/**
 * Picks the archive `base` and its patches from a list of file names. Case is ignored, as on Windows. If two names
 * differ only in case, the one that is spelled like `base` is taken.
 * @returns Those of `base` and `base.000` to `base.999` that are in `names`, in the order that `mergeArchives` needs.
 * @throws `INVALID_ARGUMENT` unless `base` is a string and `names` a list of strings.
 * @example
 * patchChain('root.pfs', ['root.pfs.010', 'readme.txt', 'root.pfs']); // ['root.pfs', 'root.pfs.010']
 */
export function patchChain(base: string, names: Iterable<string>): string[] {
  if (typeof base !== 'string') throw invalidArgument(FORMAT, 'base', 'a file name', base);
  if (typeof names === 'string' || !(Symbol.iterator in Object(names))) {
    throw invalidArgument(FORMAT, 'names', 'a list of file names', names);
  }
  const bySuffix = new Map<string, string>();
  for (const name of names) {
    if (typeof name !== 'string') throw invalidArgument(FORMAT, 'each of names', 'a file name', name);
    const stem = name.slice(0, base.length);
    const suffix = name.slice(base.length);
    if (stem.toLowerCase() !== base.toLowerCase() || !/^(\.\d{3})?$/.test(suffix)) continue;
    if (stem === base || !bySuffix.has(suffix)) bySuffix.set(suffix, name);
  }
  return [...bySuffix].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, name]) => name);
}
