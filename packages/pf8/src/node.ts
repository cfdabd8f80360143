// All of the main entry point, and the file system.
import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { mergeArchives } from '@x/archive';
import { type FileSource, type PackOptions, type PathLike, packWith, toPath, withSource } from '@x/archive/node';
import { CodecError } from '@x/contract';
import { FORMAT } from './constants';
import {
  type CreateOptions,
  createArchive,
  type OpenOptions,
  openArchive as open,
  type PfsArchive,
} from './index-node';
import { patchChain } from './patch-chain';

export * from '@x/archive/node/public';
export * from './common';
export { createArchive, formats } from './index-node';

/**
 * Opens a pf8, pf6 or pf2 archive from a path, a file handle or any other source, reading only its index.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and Node's own error for a file that cannot be read.
 * @example
 * const archive = await openArchive('root.pfs');
 */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<PfsArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/**
 * Writes the files below `folder` as the archive `file`. If that fails, an existing `file` is left as it was.
 * @returns A promise that resolves when the file is complete.
 * @throws `INVALID_PATH` for a name that cannot be stored, `LIMIT` for too large an archive, and Node's `EEXIST` if `file`
 * exists and `overwrite` is not set.
 * @example
 * await pack('translation', 'root.pfs.010');
 */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  return packWith(FORMAT, createArchive, folder, file, options);
}

/**
 * Finds the patches, `.000` to `.999`, that lie beside an archive such as `game/root.pfs`.
 * @returns The paths of `base` and its patches, in the order in which a game loads them.
 * @throws Node's own error if `base` does not exist or its folder cannot be read.
 */
export async function findPatchChain(base: PathLike): Promise<string[]> {
  const file = toPath(FORMAT, 'base', base);
  await fs.access(file);
  const name = basename(file);
  return patchChain(name, [name, ...(await fs.readdir(dirname(file)))]).map((found) => join(dirname(file), found));
}

/**
 * Opens `base` and its patches as the game sees them.
 * @returns One archive. Where several have the same path, it shows the entry of the patch with the highest number.
 * @throws What `openArchive` throws. A `CodecError` names the file that is at fault.
 * @example
 * const game = await openPatchChain('game/root.pfs');
 */
export async function openPatchChain(base: PathLike, options?: OpenOptions): Promise<PfsArchive> {
  const archives: PfsArchive[] = [];
  for (const file of await findPatchChain(base)) {
    try {
      archives.push(await openArchive(file, options));
    } catch (error) {
      await Promise.allSettled(archives.map((archive) => archive.close()));
      if (error instanceof CodecError)
        Object.assign(error, { reason: `${error.reason}, in ${file}`, message: `${error.message}, in ${file}` });
      throw error;
    }
  }
  return mergeArchives(archives);
}
