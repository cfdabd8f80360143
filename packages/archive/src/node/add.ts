import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { CodecError, type OptionSpecs, readOptions, SIGNAL, show } from '@x/contract';
import { insideOf } from '../builder';
import { compose } from '../compose';
import { measure } from '../content';
import { foldersOf } from '../draft';
import { ON_PROGRESS } from '../options';
import { createPause } from '../progress';
import type { Archive, ArchiveBuilder, Content, WorkOptions } from '../types';
import { DiskFile } from './file-content';
import { sizeOfFile } from './file-source';
import { type PathLike, toPath } from './path';
import { walk } from './walk';

export interface AddFolderOptions extends WorkOptions {
  /** The folder inside the archive that the files go into. By default, its top. */
  prefix?: string;
  /** Whether to add a file or an empty folder, given its path in the archive and on disk. */
  filter?: (path: string, file: string) => boolean;
  /**
   * Also add `.DS_Store`, `._*`, `Thumbs.db`, `desktop.ini`, `.git` and xcodec's temporary files. Without it they are
   * left out, unless the archive that the builder was made `from` has them.
   */
  keepJunk?: boolean;
  /** Told of each file or folder that is left out as junk. */
  onJunk?: (path: string, file: string) => void;
}

export const ADD_FOLDER_OPTIONS = {
  prefix: { type: 'string', help: 'folder inside the archive' },
  filter: { type: 'function', help: 'chooses the files to add' },
  keepJunk: { type: 'boolean', help: 'also add what systems and tools leave in folders' },
  onJunk: { type: 'function', help: 'told of the junk that is left out' },
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<AddFolderOptions>;

/**
 * Puts a file into a builder, by default under its own name. It is read only when the archive is written.
 * @returns A promise that resolves when the builder has the file.
 * @throws `INVALID_PATH` if the format cannot hold the path, and Node's own error if there is no such file.
 */
export async function addFile(builder: ArchiveBuilder, file: PathLike, path?: string): Promise<void> {
  insideOf(builder);
  const content = new DiskFile(builder.format, resolve(toPath(builder.format, 'file', file)));
  measure(builder.format, content);
  builder.set(path ?? compose(basename(content.file)), content);
}

/** Makes the test of whether an archive has a file or a folder at a path. A Mac can leave junk beside every file. */
function createPathTest(archive: Archive | undefined): (path: string) => boolean {
  let folders: Set<string> | undefined;
  return (path) => {
    if (!archive) return false;
    folders ??= new Set(
      [...archive.folders, ...foldersOf(archive.entries.map((entry) => ({ path: entry.path, content: entry })))].map(
        archive.normalize,
      ),
    );
    return archive.get(path) !== undefined || folders.has(archive.normalize(path));
  };
}

/**
 * Puts every file below a folder into a builder, replacing entries of the same paths. Empty folders are added too, if
 * the format stores them. Symbolic links are followed. A character that a Mac's disk has split into a letter and a mark
 * is joined again. The order is the format's own, and the same on every system. Files are read only when the archive is
 * written. `onProgress` is called for each file, with the totals of those found so far.
 * @returns A promise that resolves when the builder has all the files.
 * @throws `INVALID_PATH` for a path that the format cannot hold, or that two files would get.
 * @example
 * await addFolder(builder, 'mod/Data', { prefix: 'Data' });
 */
export async function addFolder(builder: ArchiveBuilder, folder: PathLike, options?: AddFolderOptions): Promise<void> {
  const { from, compareChildren, holdsFolder } = insideOf(builder).writer;
  const { format } = builder;
  const {
    prefix = '',
    filter,
    keepJunk,
    onJunk,
    signal,
    onProgress,
  } = readOptions(format, options, ADD_FOLDER_OPTIONS);
  const isInOriginal = createPathTest(from);
  const skipsJunk = (path: string, file: string): boolean => {
    if (keepJunk || isInOriginal(path)) return false;
    onJunk?.(path, file);
    return true;
  };
  const start = prefix && !/[/\\]$/.test(prefix) ? `${prefix}/` : prefix;
  const pause = createPause(signal);
  const added = new Set<Content | undefined>();
  let bytes = 0;
  const root = resolve(toPath(format, 'folder', folder));
  for (const { path, file, kind } of walk(root, start, { format, compareChildren, skipsJunk })) {
    await pause();
    if ((kind === 'folder' && !holdsFolder(path)) || (filter && !filter(path, file))) continue;
    if (kind === 'special') sizeOfFile(format, file, fs.statSync(file));
    if (path.includes('\\', start.length)) {
      throw new CodecError('INVALID_PATH', format, `${show(file)} has a backslash in its name, which would split it`);
    }
    if (kind === 'folder') {
      builder.makeFolder(path);
      continue;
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
