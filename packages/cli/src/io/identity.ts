// Telling when two paths are one file.
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { STANDARD } from './input';
import { statOf } from './stat';

/** Where a path leads, past links and in the drive's own case. It stays the same when the file is made or replaced. */
export function placeOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? resolve(path) : join(placeOf(folder), basename(path));
  }
}

function inodeOf(stats: fs.BigIntStats | undefined): string | undefined {
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}

/** The same for every spelling of one file's path, and for its hard links. */
export function identityOf(path: string): string {
  return inodeOf(statOf(path) && fs.statSync(path, { bigint: true })) ?? placeOf(path);
}

/** The identity of the file or disk that standard input or output is redirected to, if it is. */
export function identityOfStream(fd: 0 | 1): string | undefined {
  const stats = fs.fstatSync(fd, { bigint: true });
  return stats.isFile() || stats.isBlockDevice() ? inodeOf(stats) : undefined;
}

/** The identity of the file that an operand reads, be it through standard input. */
export function identityOfInput(operand: string): string | undefined {
  return operand === STANDARD ? identityOfStream(0) : identityOf(operand);
}
