// All of the main entry point, and the file system.
import { type FileSource, type PackOptions, type PathLike, packWith, withSource } from '@x/archive/node';
import { FORMAT } from './constants';
import type { CreateOptions } from './options';
import { type OpenOptions, openArchive as open, type SarcArchive } from './read';
import { createArchive } from './write';

export * from '@x/archive/node/public';
export * from './index';

/**
 * Opens a SARC archive from a path, a file handle or any other source, reading only its tables.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and Node's own error for a file that cannot be read.
 * @example
 * const archive = await openArchive('layout.sarc');
 */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<SarcArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/**
 * Writes the files below `folder` as the archive `file`. If that fails, an existing `file` is left as it was.
 * @returns A promise that resolves when the file is complete.
 * @throws `INVALID_PATH` for a name that cannot be stored, and Node's `EEXIST` if `file` exists and `overwrite` is not set.
 * @example
 * await pack('layout', 'layout.sarc', { byteOrder: 'big' });
 */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  return packWith(FORMAT, createArchive, folder, file, options);
}
