// All of the main entry point, and the file system.
import { type FileSource, type PackOptions, type PathLike, packWith, withSource } from '@x/archive/node';
import { FORMAT } from './constants';
import {
  type CreateOptions,
  createArchive,
  type MegArchive,
  type OpenOptions,
  openArchive as open,
} from './index-node';

export * from '@x/archive/node/public';
export * from './common';
export { createArchive, formats } from './index-node';

/** Opens a MEG archive from a path, a file handle or any other source, reading only its tables. */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<MegArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/** Writes the files below `folder` as the archive `file`, as safely as `writeArchive` does. */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  return packWith(FORMAT, createArchive, folder, file, options);
}
