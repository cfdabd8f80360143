// The sets of files that are measured.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The contents of all files under `path`, in the order of their names. Empty files have no speed, and are left out. */
export function readFiles(path: string): Uint8Array[] {
  if (statSync(path).isDirectory()) {
    return readdirSync(path)
      .sort()
      .flatMap((name) => readFiles(join(path, name)));
  }
  const data = new Uint8Array(readFileSync(path));
  return data.length ? [data] : [];
}

export interface Sets {
  /** Files that are not compressed. */
  plain(): Uint8Array[];
  /** The files of the subfolder `name`, which are compressed in that format. `undefined` if there is none. */
  compressed(name: string): Uint8Array[] | undefined;
}

/** A folder with a subfolder `plain` holds several sets. Any other folder is itself the plain set. */
export function setsIn(folder: string): Sets {
  const hasSets = existsSync(join(folder, 'plain'));
  return {
    plain: () => readFiles(hasSets ? join(folder, 'plain') : folder),
    compressed: (name) => (hasSets && existsSync(join(folder, name)) ? readFiles(join(folder, name)) : undefined),
  };
}
