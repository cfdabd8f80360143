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

/** Opens a pf8, pf6 or pf2 archive from a path, a file handle or any other source, reading only its index. */
export function openArchive(source: FileSource, options?: OpenOptions): Promise<PfsArchive> {
  return withSource(FORMAT, source, (opened) => open(opened, options));
}

/** Writes the files below `folder` as the archive `file`, as safely as `writeArchive` does. */
export function pack(folder: PathLike, file: PathLike, options?: CreateOptions & PackOptions): Promise<void> {
  return packWith(FORMAT, createArchive, folder, file, options);
}

/** The paths of `base`, such as `game/root.pfs`, and of its patches `.000` to `.999`, in the order they are loaded. */
export async function findPatchChain(base: PathLike): Promise<string[]> {
  const file = toPath(FORMAT, 'base', base);
  await fs.access(file);
  const name = basename(file);
  return patchChain(name, [name, ...(await fs.readdir(dirname(file)))]).map((found) => join(dirname(file), found));
}

/** Opens `base` and its patches as one archive, in which the highest patch that has a path supplies it. */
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
