// Saving the chosen entries of one archive in a folder.
import { basename, join, relative, sep } from 'node:path';
import type { Archive, Entry, Progress } from '@x/archive';
import { extract } from '@x/archive/node';
import { totalSize } from '@x/archive/progress';
import { safePath } from '@x/archive/safe-path';
import { Failure } from '../errors';
import type { Flags } from '../flags';
import { identityOf, identityOfStream, placeOf } from '../io/identity';
import { STANDARD } from '../io/input';
import { note, warn } from '../io/reporter';
import { whileWriting } from '../io/signals';
import type { Selection } from './select';

export interface Saved {
  files: number;
  bytes: number;
}

/** Makes the check that no entry replaces one of the archives being read, which not even `--force` allows. */
export function guardOf(operands: readonly string[]): (entries: readonly Entry[], folder: string) => void {
  const stdin = operands.includes(STANDARD) ? identityOfStream(0) : undefined;
  const places = new Set(operands.filter((operand) => operand !== STANDARD).map(placeOf));
  const names = new Set([...places].map((place) => basename(place).toLowerCase()));
  return (entries, folder) => {
    for (const { path } of entries) {
      const file = join(folder, safePath(path));
      const isNamed = names.has(basename(file).toLowerCase()) && places.has(placeOf(file));
      if (isNamed || (stdin && identityOf(file) === stdin)) {
        throw new Failure('EEXIST', `its entry ${path} would replace an input; use -o to put it elsewhere`);
      }
    }
  };
}

export async function save(
  archive: Archive,
  selection: Selection,
  folder: string,
  flags: Flags,
  onProgress?: (progress: Progress) => void,
): Promise<Saved> {
  const [entries, folders] = [new Set(selection.entries), new Set(selection.folders)];
  const written = await whileWriting(() =>
    extract(archive, folder, {
      filter: (entry) => entries.has(entry),
      filterFolder: (path) => folders.has(path),
      overwrite: flags.force ?? false,
      unsafePaths: flags.renameUnsafe ? 'rename' : 'refuse',
      onWarning: (message) => warn(`${message}; --rename-unsafe saves both`),
      onProgress,
    }),
  );
  for (const { entry, file } of flags.renameUnsafe ? written : []) {
    const path = relative(folder, file).replaceAll(sep, '/');
    if (path !== entry.path) note(flags, `${entry.path} was saved as ${path}`);
  }
  return { files: written.length, bytes: totalSize(written.map(({ entry }) => entry)) };
}
