import { invalidArgument } from '@x/contract';
import { FORMAT } from './constants';

/**
 * Those of `names` that a game loads with the archive `base`, in the order that `mergeArchives` takes: `base`, then
 * `base.000` to `base.999`, gaps allowed. Case is ignored, as on Windows, unless a name is there in the case of `base`.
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
