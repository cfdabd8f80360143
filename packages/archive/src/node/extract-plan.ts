// Decides where each entry lands, and finds every reason to refuse, before anything is written.
import fs from 'node:fs';
import { join, sep } from 'node:path';
import { CodecError, show, withRemedy } from '@x/contract';
import { createPause } from '../progress';
import { numberedName, safePath } from '../safe-path';
import type { Entry } from '../types';
import { alreadyExists } from './write-file';

export interface Target {
  /** Absent for a folder. */
  readonly entry?: Entry;
  readonly file: string;
  /** The folders to make first, the outermost first. */
  readonly newFolders: readonly string[];
  /** Whether a file is there already. */
  readonly exists: boolean;
}

export interface Rules {
  overwrite: boolean;
  unsafePaths: 'refuse' | 'rename';
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

/** A path below the root, and the path in the archive of the first entry or folder that needs it. */
interface Claim {
  readonly owner: string;
  readonly file: string;
  readonly isFolder: boolean;
  readonly exists: boolean;
}

/** The paths of all folders together. One name of 4 KiB can need 4 MiB of them, so the limit on tables is no bound. */
const MAX_FOLDER_PATHS = 0x1000000;

export function collision(format: string, path: string, other: string | undefined, file: string): CodecError {
  const both = `${show(path)} and ${other === undefined ? 'another file' : show(other)}`;
  return new CodecError('INVALID_PATH', format, `${both} would both land on ${show(file)}; leave one out`);
}

export function warnOfRepeat({ onWarning }: Rules, path: string, first: string): void {
  const why = path === first ? 'an earlier entry has the same path' : `it would be the same file as ${show(first)}`;
  onWarning?.(`${show(path)} is left out, since ${why}`);
}

/** What is at `file` now. A symbolic link could lead anywhere, so it is neither followed nor replaced. */
export function inspect(format: string, path: string, file: string): fs.BigIntStats | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false, bigint: true });
  if (!stats?.isSymbolicLink()) return stats;
  throw new CodecError('INVALID_PATH', format, `${show(path)} would go through the symbolic link ${show(file)}`);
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
  { entries, folders }: { entries: readonly Entry[]; folders: readonly string[] },
  root: string,
  rules: Rules,
): Promise<Target[]> {
  const { overwrite, unsafePaths, signal } = rules;
  const pause = createPause(signal);
  const rootExists = fs.existsSync(root);
  const claims = new Map<string, Claim>();
  /** The claims on files that exist, by their identity. */
  const existing = new Map<string, Claim>();
  const targets: Target[] = [];
  let folderPaths = 0;

  const inTheWay = (owner: string, file: string, expected: string): CodecError =>
    new CodecError('INVALID_PATH', format, `${show(owner)} needs ${show(file)} to be ${expected}, and it is not`);

  const safe = (owner: string): string => {
    const path = safePath(owner);
    if (path === owner || unsafePaths === 'rename') return path;
    const error = new CodecError('INVALID_PATH', format, `${show(owner)} is not safe as a file name`);
    throw withRemedy(error, { option: 'unsafePaths', advice: `unsafePaths "rename" extracts it as ${show(path)}` });
  };

  /** Claims the folders above `path`, and looks at what is there. */
  const locate = (owner: string, path: string, newFolders: string[]): [file: string, stats?: fs.BigIntStats] => {
    const slash = path.lastIndexOf('/');
    const parent = slash < 0 ? undefined : claimFolder(owner, path.slice(0, slash), newFolders);
    const file = parent ? parent.file + sep + path.slice(slash + 1) : join(root, path);
    return [file, (parent?.exists ?? rootExists) ? inspect(format, owner, file) : undefined];
  };

  const claimFolder = (owner: string, path: string, newFolders: string[]): Claim => {
    const earlier = claims.get(path);
    if (earlier?.isFolder) return earlier;
    if (earlier) throw collision(format, owner, earlier.owner, earlier.file);
    folderPaths += path.length;
    if (folderPaths > MAX_FOLDER_PATHS) {
      throw new CodecError('LIMIT', format, "the paths of the entries' folders come to over 16 MiB; extract fewer");
    }
    const [file, stats] = locate(owner, path, newFolders);
    if (!stats) newFolders.push(file);
    else if (!stats.isDirectory()) throw inTheWay(owner, file, 'a folder');
    const claim = { owner, file, isFolder: true, exists: stats !== undefined };
    claims.set(path, claim);
    return claim;
  };

  /** Adds a target for `entry` at `path`, or returns the claim of the entry that has that file already. */
  const claimFile = (entry: Entry, path: string): Claim | undefined => {
    const owner = entry.path;
    const earlier = claims.get(path);
    if (earlier?.isFolder) throw collision(format, owner, earlier.owner, earlier.file);
    if (earlier) return earlier;
    const newFolders: string[] = [];
    const [file, stats] = locate(owner, path, newFolders);
    const claim = { owner, file, isFolder: false, exists: stats !== undefined };
    if (stats) {
      if (!stats.isFile()) throw inTheWay(owner, file, 'a regular file');
      if (!overwrite) throw alreadyExists(file);
      const identity = identityOf(file, stats);
      if (existing.has(identity)) return existing.get(identity);
      existing.set(identity, claim);
    }
    claims.set(path, claim);
    targets.push({ entry, file, newFolders, exists: claim.exists });
    return undefined;
  };

  const repeats: [Entry, Claim][] = [];
  for (const entry of entries) {
    const rival = claimFile(entry, safe(entry.path));
    if (rival) repeats.push([entry, rival]);
    await pause();
  }
  for (const folder of folders) {
    const newFolders: string[] = [];
    const { file, exists } = claimFolder(folder, safe(folder), newFolders);
    if (newFolders.length) targets.push({ file, newFolders, exists });
    await pause();
  }
  // Last, so that a made-up name never takes the place of an entry that really has it.
  const numbers = new Map<Claim, number>();
  for (const [entry, rival] of repeats) {
    if (unsafePaths === 'refuse') {
      warnOfRepeat(rules, entry.path, rival.owner);
      continue;
    }
    const [, folder, name] = /^(.*\/|)(.*)$/s.exec(safePath(entry.path)) as string[];
    let number = numbers.get(rival) ?? 1;
    while (claimFile(entry, folder + numberedName(name, ++number)));
    numbers.set(rival, number);
    await pause();
  }
  return targets;
}
