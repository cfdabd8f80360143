// Telling when two paths are one file.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { statOf } from './walk';

/** Where a path leads, past links and in the drive's own case. It stays the same when the file is made or replaced. */
export function placeOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? resolve(path) : join(placeOf(folder), basename(path));
  }
}

/** The same for every spelling of one file's path, and for its hard links. */
export function identityOf(path: string): string {
  const stats = statOf(path) && fs.statSync(path, { bigint: true });
  return stats?.ino ? `${stats.dev}:${stats.ino}` : placeOf(path);
}
