// From operands to the files that they stand for.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { codeOf, Failure } from '../errors';
import { STANDARD } from './input';
import { statOf } from './stat';
import { expandWildcards } from './wildcards';

export { statOf };

export interface Source {
  readonly path: string;
  /** Its path inside the folder that was named, or else its base name. */
  readonly relative: string;
  /** Whether it was found in a folder, not named. */
  readonly isFound?: boolean;
  readonly size?: number;
  /** Why it cannot be read, when that is already known. */
  readonly error?: unknown;
}

/** Links are not followed, so the walk ends, and it meets no file twice. */
function* walk(folder: string, prefix: string): Generator<Source> {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, relative: prefix, error };
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const [path, relative] = [join(folder, entry.name), join(prefix, entry.name)];
    if (entry.isDirectory()) yield* walk(path, relative);
    else if (entry.isFile()) yield { path, relative, isFound: true, size: statOf(path)?.size };
  }
}

function sourcesAt(path: string, recursive: boolean): Source[] {
  const relative = basename(path);
  if (path === STANDARD) return [{ path, relative }];
  let stats: fs.Stats;
  try {
    stats = fs.statSync(path);
  } catch (error) {
    // A missing file stays missing, even if a result comes to have its name. Windows may open what it cannot `stat`.
    return [codeOf(error) === 'ENOENT' ? { path, relative, error } : { path, relative, size: 0 }];
  }
  if (!stats.isDirectory()) return [{ path, relative, size: stats.isFile() ? stats.size : undefined }];
  if (recursive) return [...walk(path, '')];
  return [{ path, relative, error: new Failure('EISDIR', 'is a folder; use -r for the files in it') }];
}

/** Listed in full before any work starts, so that no output is taken for an input. No operand means standard input. */
export function sourcesOf(operands: readonly string[], recursive = false): Source[] {
  const paths = new Set(operands.length ? operands.flatMap(expandWildcards) : [STANDARD]);
  return [...paths].flatMap((path) => sourcesAt(path, recursive));
}
