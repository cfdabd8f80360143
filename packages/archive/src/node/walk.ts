// The files and empty folders below a folder on disk, with the paths that they get in an archive.
import fs from 'node:fs';
import { join } from 'node:path';
import { CodecError, show } from '@x/contract';
import type { Child } from '../builder';
import { compose } from '../compose';

export interface Found {
  readonly path: string;
  readonly file: string;
  /** A `special` file is a link, pipe, socket or device. A `folder` is given only if nothing in it is. */
  readonly kind: 'regular' | 'special' | 'folder';
}

export interface WalkRules {
  readonly format: string;
  compareChildren?(a: Child, b: Child): number;
  /** Whether to leave out this file or whole folder, which a system or a tool left behind. */
  skipsJunk(path: string, file: string): boolean;
}

/** What macOS, Windows, git and our own interrupted writes leave in a folder. */
const JUNK = /^(\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.git|\.xcodec-.*\.tmp)$/is;

/** Whether a symbolic link leads to a folder. A broken one counts as a file, which a filter can leave out. */
function leadsToFolder(link: string): boolean {
  return fs.statSync(link, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** By default in the order of their UTF-8 bytes, which is the same on every system. */
function childrenOf(folder: string, { compareChildren }: WalkRules): (Child & { file: string; isRegular: boolean })[] {
  const found = fs.readdirSync(folder, { withFileTypes: true });
  const names = new Set(found.map(({ name }) => name));
  const children = found.map((child) => {
    const file = join(folder, child.name);
    const composed = compose(child.name);
    // Where a folder holds a name in both forms, they are two files.
    const name = names.has(composed) ? child.name : composed;
    const isFolder = child.isDirectory() || (child.isSymbolicLink() && leadsToFolder(file));
    return { name, file, isFolder, isRegular: child.isFile(), key: Buffer.from(name) };
  });
  return children.sort((a, b) => compareChildren?.(a, b) || Buffer.compare(a.key, b.key));
}

/** `ancestors` are the real paths of the folders that the walk is inside. */
export function* walk(folder: string, prefix: string, rules: WalkRules, ancestors: string[] = []): Generator<Found> {
  const real = fs.realpathSync(folder);
  if (ancestors.includes(real)) {
    throw new CodecError('INVALID_PATH', rules.format, `${show(folder)} is a link to a folder that holds it`);
  }
  let isEmpty = true;
  for (const { name, file, isFolder, isRegular } of childrenOf(folder, rules)) {
    const path = prefix + name;
    if (JUNK.test(name) && rules.skipsJunk(path, file)) continue;
    isEmpty = false;
    if (isFolder) yield* walk(file, `${path}/`, rules, [...ancestors, real]);
    else yield { path, file, kind: isRegular ? 'regular' : 'special' };
  }
  if (isEmpty && ancestors.length) yield { path: prefix.slice(0, -1), file: folder, kind: 'folder' };
}
