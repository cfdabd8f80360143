import fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CodecError, type OptionSpecs, readOptions, SIGNAL, show } from '@x/contract';
import { plannerOf } from '../builder';
import { measure } from '../content';
import { ON_PROGRESS } from '../options';
import { createPause } from '../progress';
import type { ArchiveBuilder, Content, WorkOptions } from '../types';
import { DiskFile } from './file-content';
import { sizeOfFile } from './file-source';
import { type PathLike, toPath } from './path';

export interface AddFolderOptions extends WorkOptions {
  /** The folder inside the archive that the files go into. By default, its top. */
  prefix?: string;
  /** Whether to add a file, given its path in the archive and on disk. */
  filter?: (path: string, file: string) => boolean;
}

export const ADD_FOLDER_OPTIONS = {
  prefix: { type: 'string', help: 'folder inside the archive' },
  filter: { type: 'function', help: 'chooses the files to add' },
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<AddFolderOptions>;

/** Puts a file into a builder, by default under its own name. It is read only when the archive is written. */
export async function addFile(builder: ArchiveBuilder, file: PathLike, path?: string): Promise<void> {
  plannerOf(builder);
  const content = new DiskFile(builder.format, resolve(toPath(builder.format, 'file', file)));
  measure(builder.format, content);
  builder.set(path ?? basename(content.file), content);
}

/** By their UTF-8 bytes, so that the order is the same on every system. */
function listSorted(folder: string): fs.Dirent[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .map((child) => ({ child, key: Buffer.from(child.name) }))
    .sort((a, b) => Buffer.compare(a.key, b.key))
    .map(({ child }) => child);
}

/** Whether a symbolic link leads to a folder. A broken one counts as a file, which a filter can leave out. */
function leadsToFolder(link: string): boolean {
  return fs.statSync(link, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Everything but the folders below `folder`. `ancestors` are the real paths of the folders that the walk is inside. */
function* walk(
  format: string,
  folder: string,
  prefix: string,
  ancestors: string[],
): Generator<{ path: string; file: string; isRegular: boolean }> {
  const real = fs.realpathSync(folder);
  if (ancestors.includes(real)) {
    throw new CodecError('INVALID_PATH', format, `${show(folder)} is a link to a folder that holds it`);
  }
  for (const child of listSorted(folder)) {
    const file = join(folder, child.name);
    const path = prefix + child.name;
    if (child.isDirectory() || (child.isSymbolicLink() && leadsToFolder(file))) {
      yield* walk(format, file, `${path}/`, [...ancestors, real]);
    } else {
      yield { path, file, isRegular: child.isFile() };
    }
  }
}

/**
 * Puts every file below a folder into a builder, replacing entries of the same paths. Symbolic links are followed.
 * Files go in component by component, each by its UTF-8 bytes, and are read only when the archive is written.
 * `onProgress` is told of each file; its totals are of those found so far.
 */
export async function addFolder(builder: ArchiveBuilder, folder: PathLike, options?: AddFolderOptions): Promise<void> {
  plannerOf(builder);
  const { format } = builder;
  const { prefix = '', filter, signal, onProgress } = readOptions(format, options, ADD_FOLDER_OPTIONS);
  const start = prefix && !/[/\\]$/.test(prefix) ? `${prefix}/` : prefix;
  const pause = createPause(signal);
  const added = new Set<Content | undefined>();
  let bytes = 0;
  for (const { path, file, isRegular } of walk(format, resolve(toPath(format, 'folder', folder)), start, [])) {
    await pause();
    if (filter && !filter(path, file)) continue;
    if (!isRegular) sizeOfFile(format, file, fs.statSync(file));
    if (path.includes('\\', start.length)) {
      throw new CodecError('INVALID_PATH', format, `${show(file)} has a backslash in its name, which would split it`);
    }
    const rival = builder.get(path);
    if (added.has(rival)) {
      const both = `${show((rival as DiskFile).file)} and ${show(file)}`;
      throw new CodecError('INVALID_PATH', format, `${both} would have the same path in the archive`);
    }
    const content = new DiskFile(format, file);
    builder.set(path, content);
    added.add(content);
    if (onProgress) {
      bytes += measure(format, content).size;
      onProgress({ bytes, totalBytes: bytes, files: added.size, totalFiles: added.size, path });
    }
  }
}
