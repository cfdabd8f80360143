// All of the main entry point, and the file system.
import { basename, resolve } from 'node:path';
import { type FileSource, type PackOptions, type PathLike, packWith, toPath, withSource } from '@x/archive/node';
import { FORMAT } from './constants';
import { optionsForFolder } from './formats';
import type { CreateOptions } from './options';
import { type OpenOptions, openArchive as open, type RarcArchive } from './read';
import { createArchive } from './write';

export * from '@x/archive/node/public';
export * from './index';

/**
 * Opens a RARC archive from a path, a file handle or any other source, reading only its tables.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and Node's own error for a file that cannot be read.
 * @example
 * const archive = await openArchive('mario.arc');
 */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<RarcArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/**
 * Writes the files and folders below `folder` as the archive `file`, in Nintendo's order and as safely as
 * `writeArchive` does. The root takes the folder's name, unless `rootName` or a RARC in `from` gives one.
 * @throws `INVALID_PATH` for a name that cannot be stored, and Node's `EEXIST` if `file` exists and `overwrite` is not set.
 * @example
 * await pack('mario', 'mario.arc', { lowercaseNames: true });
 */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  const create = (given: CreateOptions) => {
    const name = basename(resolve(toPath(FORMAT, 'folder', folder)));
    return createArchive(given.from?.format === FORMAT ? given : { ...optionsForFolder(name), ...given });
  };
  return packWith(FORMAT, create, folder, file, options);
}
