// Decides where each entry lands, and finds every reason to refuse, before anything is written.
import fs from 'node:fs';
import { join, sep } from 'node:path';
import { CodecError, show } from '@x/contract';
import { createPause } from '../progress';
import type { Entry } from '../types';
import { safePath } from './safe-path';
import { alreadyExists } from './write-file';

export interface Target {
  readonly entry: Entry;
  readonly file: string;
  /** The folders to make first, the outermost first. */
  readonly newFolders: readonly string[];
  /** Whether a file is there already. */
  readonly exists: boolean;
}

interface Rules {
  overwrite: boolean;
  unsafePaths: 'refuse' | 'rename';
  signal?: AbortSignal;
}

/** A path below the root, and the first entry that needs it. */
interface Claim {
  readonly entry: Entry;
  readonly file: string;
  readonly isFolder: boolean;
  readonly exists: boolean;
}

/** The paths of all folders together. One name of 4 KiB can need 4 MiB of them, so the limit on tables is no bound. */
const MAX_FOLDER_PATHS = 0x1000000;

export function collision(format: string, entry: Entry, other: Entry | undefined, file: string): CodecError {
  const both = `${show(entry.path)} and ${other ? show(other.path) : 'another file'}`;
  return new CodecError('INVALID_PATH', format, `${both} would both land on ${show(file)}; filter one out`);
}

/** What is at `file` now. A symbolic link could lead anywhere, so it is neither followed nor replaced. */
export function inspect(format: string, entry: Entry, file: string): fs.BigIntStats | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false, bigint: true });
  if (!stats?.isSymbolicLink()) return stats;
  throw new CodecError('INVALID_PATH', format, `${show(entry.path)} would go through the symbolic link ${show(file)}`);
}

/**
 * The same for two paths that are one file, as on a drive that ignores case. Hard links share an inode and are two
 * files to us, and some drives number no inodes: there the name must tell.
 */
export function identityOf(file: string, { dev, ino, nlink }: fs.BigIntStats): string {
  return `${dev}:${ino}:${nlink > 1 || !ino ? file.normalize().toUpperCase() : ''}`;
}

export async function planExtraction(
  format: string,
  entries: readonly Entry[],
  root: string,
  { overwrite, unsafePaths, signal }: Rules,
): Promise<Target[]> {
  const pause = createPause(signal);
  const rootExists = fs.existsSync(root);
  const claims = new Map<string, Claim>();
  const owners = new Map<string, Entry>();
  let folderPaths = 0;

  const inTheWay = (entry: Entry, file: string, expected: string): CodecError =>
    new CodecError('INVALID_PATH', format, `${show(entry.path)} needs ${show(file)} to be ${expected}, and it is not`);

  /** Claims `path` and the folders above it. */
  const claim = (entry: Entry, path: string, isFolder: boolean, newFolders: string[]): Claim => {
    const earlier = claims.get(path);
    if (earlier?.isFolder && isFolder) return earlier;
    if (earlier) throw collision(format, entry, earlier.entry, earlier.file);
    if (isFolder) folderPaths += path.length;
    if (folderPaths > MAX_FOLDER_PATHS) {
      throw new CodecError('LIMIT', format, "the paths of the entries' folders come to over 16 MiB; extract fewer");
    }
    const slash = path.lastIndexOf('/');
    const parent = slash < 0 ? undefined : claim(entry, path.slice(0, slash), true, newFolders);
    const file = parent ? parent.file + sep + path.slice(slash + 1) : join(root, path);
    const stats = (parent?.exists ?? rootExists) ? inspect(format, entry, file) : undefined;
    if (isFolder) {
      if (!stats) newFolders.push(file);
      else if (!stats.isDirectory()) throw inTheWay(entry, file, 'a folder');
    } else if (stats) {
      if (!stats.isFile()) throw inTheWay(entry, file, 'a regular file');
      if (!overwrite) throw alreadyExists(file);
      const identity = identityOf(file, stats);
      if (owners.has(identity)) throw collision(format, entry, owners.get(identity), file);
      owners.set(identity, entry);
    }
    const claimed = { entry, file, isFolder, exists: stats !== undefined };
    claims.set(path, claimed);
    return claimed;
  };

  const targets: Target[] = [];
  for (const entry of entries) {
    const path = safePath(entry.path);
    if (path !== entry.path && unsafePaths === 'refuse') {
      const advice = `unsafePaths "rename" extracts it as ${show(path)}`;
      throw new CodecError('INVALID_PATH', format, `${show(entry.path)} is not safe as a file name; ${advice}`);
    }
    const newFolders: string[] = [];
    const { file, exists } = claim(entry, path, false, newFolders);
    targets.push({ entry, file, newFolders, exists });
    await pause();
  }
  return targets;
}
