// Which inputs of `compress` or `decompress` must be done in order, on one thread, because their outputs could clash.
// Then the same one wins every clash, however many threads there are.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Flags } from '../flags';
import { placeOf } from '../io/identity';
import type { Source } from '../io/walk';
import { allEndings } from '../registry';

/** The same for all spellings of a path that some drive takes for one: in any case, with accents composed or not. */
function folded(path: string): string {
  return path.normalize().toUpperCase().toLowerCase();
}

/** A name without all that the two commands could add to it or take off. An input and its output share it. */
function stemOf(name: string, endings: ReadonlySet<string>): string {
  const parts = folded(name).split('.');
  while (parts.length > 1 && endings.has(parts[parts.length - 1])) parts.pop();
  return parts.join('.');
}

function holdsLink(folder: string): boolean {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).some((entry) => entry.isSymbolicLink());
  } catch {
    return false;
  }
}

/**
 * A name for the family of each source: its output's folder and stem. `undefined` where names do not show every clash,
 * so that all must be done in order. `output` is the folder that `-o` names.
 */
export function familiesOf(sources: readonly Source[], output: string | undefined, flags: Flags): string[] | undefined {
  const endings = new Set([...allEndings(), 'out', flags.offset?.toString(16) ?? 'out']);
  const places = new Map<string, string>();
  const place = (folder: string): string =>
    places.get(folder) ?? (places.set(folder, folded(placeOf(folder))).get(folder) as string);
  const familyOf = (path: string): string => `${place(dirname(path))}/${stemOf(basename(path), endings)}`;
  const targets = sources.map(({ path, relative }) => (output === undefined ? path : join(output, relative)));
  const families = targets.map(familyOf);
  const folders = new Set(targets.map((target) => dirname(target)));

  // Through a link, an output of any name can replace another.
  if (flags.force && [...folders].some(holdsLink)) return undefined;
  if (output === undefined) return families;
  const taken = new Set(families);
  // A result could replace a found file that another thread has yet to look at.
  if (flags.force && sources.some(({ path, isFound }) => isFound && taken.has(familyOf(path)))) return undefined;
  // A result could take the name of a folder that others need.
  const parents = new Set(sources.map(({ relative }) => dirname(relative)));
  for (const parent of parents) {
    if (parent !== '.' && taken.has(familyOf(join(output, parent)))) return undefined;
    parents.add(dirname(parent));
  }
  return families;
}
