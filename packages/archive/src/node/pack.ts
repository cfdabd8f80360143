import fs from 'node:fs';
import { basename } from 'node:path';
import { givenOptions, type OptionSpecs, readOptions } from '@x/contract';
import { insideOf } from '../builder';
import { WORK_OPTIONS } from '../options';
import { trackerOf, transfer } from '../transfer';
import type { ArchiveBuilder, WorkOptions } from '../types';
import { ADD_FOLDER_OPTIONS, type AddFolderOptions, addFolder } from './add';
import { withBuffers } from './buffers';
import { patchCopy } from './patch-copy';
import { type PathLike, toPath } from './path';
import { writeFileAtomically } from './write-file';

export interface WriteOptions extends WorkOptions {
  /** Replace a file that exists, instead of refusing with `EEXIST`. */
  overwrite?: boolean;
}

export interface PackOptions extends AddFolderOptions, WriteOptions {}

const WRITE_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...WORK_OPTIONS,
    overwrite: { type: 'boolean', default: false, help: 'replace an existing file' },
  }) as const satisfies OptionSpecs<WriteOptions>)();

/**
 * Writes an archive to a temporary file and then renames that. So with `overwrite`, `file` may be the archive that its
 * entries are read from. After a failure or an abort, the old file is unchanged and the temporary one is gone.
 * @returns A promise that resolves when the file is complete.
 * @throws Node's `EEXIST` if the file exists and `overwrite` is not set, and whatever `builder.bytes()` would.
 */
export async function writeArchive(builder: ArchiveBuilder, file: PathLike, options?: WriteOptions): Promise<void> {
  const inside = insideOf(builder);
  const { format } = builder;
  const path = toPath(format, 'file', file);
  const { overwrite, signal, onProgress } = readOptions(format, options, WRITE_OPTIONS);
  const plan = await inside.plan({ signal, onProgress });
  const tracker = trackerOf(plan, { signal, onProgress });
  await withBuffers(format, (nextBuffer) =>
    writeFileAtomically(path, transfer(plan, tracker, nextBuffer), {
      overwrite,
      signal,
      shortcut: (fd) => patchCopy(format, plan, fd, tracker),
    }),
  );
}

/** A test for whether a file is `output`, however the two are spelt. */
export function sameFileAs(output: string): (file: string) => boolean {
  const statOf = (file: string) => fs.statSync(file, { throwIfNoEntry: false, bigint: true });
  const stats = statOf(output);
  if (!stats?.isFile()) return () => false;
  // The name is compared first: that is cheap, and some drives number no inodes.
  const name = basename(fs.realpathSync(output)).toLowerCase();
  return (file) => {
    const other = basename(file).toLowerCase() === name ? statOf(file) : undefined;
    return other?.dev === stats.dev && other.ino === stats.ino;
  };
}

/** Adds a folder to a builder and writes it. An older `file` inside the folder is left out. */
export async function packInto(
  builder: ArchiveBuilder,
  folder: PathLike,
  file: PathLike,
  options?: PackOptions,
): Promise<void> {
  const specs = { ...ADD_FOLDER_OPTIONS, ...WRITE_OPTIONS };
  const { prefix, filter, keepJunk, onJunk, ...write } = readOptions(builder.format, options, specs);
  const isOutput = sameFileAs(toPath(builder.format, 'file', file));
  await addFolder(builder, folder, {
    prefix,
    keepJunk,
    onJunk,
    filter: (path, source) => !isOutput(source) && (!filter || filter(path, source)),
    signal: write.signal,
  });
  await writeArchive(builder, file, write);
}

/** A format's `pack`, whose options are those of packing and those of `create` together. */
export async function packWith<Options extends object>(
  format: string,
  create: (options: Options) => ArchiveBuilder,
  folder: PathLike,
  file: PathLike,
  options: (Options & PackOptions) | undefined,
): Promise<void> {
  const given = Object.entries(givenOptions(format, options));
  const isOfPacking = ([name]: [string, unknown]): boolean => name in ADD_FOLDER_OPTIONS || name in WRITE_OPTIONS;
  const builder = create(Object.fromEntries(given.filter((option) => !isOfPacking(option))) as Options);
  await packInto(builder, folder, file, Object.fromEntries(given.filter(isOfPacking)));
}
