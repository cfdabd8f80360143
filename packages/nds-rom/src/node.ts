// All of the main entry point, and the file system.
import { type FileSource, type PackOptions, type PathLike, packWith, withSource } from '@x/archive/node';
import { FORMAT } from './header';
import { type OpenOptions, openArchive as open, type RomArchive } from './read';
import { type CreateOptions, createArchive } from './write';

export * from '@x/archive/node/public';
export * from './index';

/**
 * Opens a DS ROM from a path, a file handle or any other source, reading only its header and tables.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `CHECKSUM`, `TRUNCATED` or `CORRUPT` for bad data, and Node's own error for a file that cannot
 * be read.
 * @example
 * const rom = await openArchive('game.nds');
 */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<RomArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/**
 * Adds the files of `folder` to the ROM `from`, replacing those of the same paths, and writes the result as `file`. If
 * that fails, an existing `file` is left as it was. What the folder lacks is kept, so it needs to hold only the files
 * that have changed.
 * @returns A promise that resolves when the file is complete.
 * @throws `INVALID_ARGUMENT` without `from`, `INVALID_PATH` for a new file outside `data/`, and Node's `EEXIST` if
 * `file` exists and `overwrite` is not set.
 * @example
 * await pack('changes', 'patched.nds', { from: rom });
 */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  return packWith(FORMAT, createArchive, folder, file, options);
}
