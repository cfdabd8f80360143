import fs from 'node:fs';
import { resolve } from 'node:path';
import { checkLimit, type OptionSpecs, readOptions } from '@x/contract';
import { measure } from '../content';
import { WORK_OPTIONS } from '../options';
import { createTracker, totalSize } from '../progress';
import { transfer } from '../transfer';
import type { Archive, Entry, WorkOptions } from '../types';
import { checkArchive } from '../view';
import { alternatingBuffers } from './buffers';
import { collision, identityOf, inspect, planExtraction, type Target } from './extract-plan';
import { type PathLike, toPath } from './path';
import { writeFileAtomically, writeNewFile } from './write-file';

export interface ExtractOptions extends WorkOptions {
  /** Whether to extract an entry. */
  filter?: (entry: Entry) => boolean;
  /** Replace files that exist, instead of refusing with `EEXIST`. */
  overwrite?: boolean;
  /**
   * What to do with a path that would leave the folder, or that Windows cannot use: `"refuse"` it with `INVALID_PATH`
   * (the default), or `"rename"` it, so that `C:/../aux.txt` lands on `C_/__/_aux.txt`.
   */
  unsafePaths?: 'refuse' | 'rename';
  /** The most bytes to write in all; no limit by default. Entries can overlap, and so outgrow their archive. */
  maxOutputSize?: number;
}

export interface ExtractedFile {
  readonly entry: Entry;
  /** The absolute path that it was written to. */
  readonly file: string;
}

const EXTRACT_OPTIONS = /* @__PURE__ */ (() =>
  ({
    ...WORK_OPTIONS,
    filter: { type: 'function', help: 'chooses the entries to extract' },
    overwrite: { type: 'boolean', default: false, help: 'replace existing files' },
    unsafePaths: { type: 'choice', values: ['refuse', 'rename'], default: 'refuse', help: 'what to do with them' },
    maxOutputSize: { type: 'integer', default: Infinity, help: 'most bytes to write' },
  }) as const satisfies OptionSpecs<ExtractOptions>)();

/** Names that differ can still be one file, where the drive ignores case or Unicode form. Only writing shows it. */
function lateCollision(format: string, { entry }: Target, file: string, written: readonly ExtractedFile[]): Error {
  const identify = (path: string): string | undefined => {
    const stats = inspect(format, entry, path);
    return stats && identityOf(path, stats);
  };
  const identity = identify(file);
  return collision(format, entry, written.find((other) => identify(other.file) === identity)?.entry, file);
}

/**
 * Writes an archive's entries below `folder`, which is made if need be, and never outside it. Unsafe paths, collisions,
 * symbolic links and existing files are refused before anything is written. After a later failure the finished files
 * stay, and none is half-written.
 */
export async function extract(archive: Archive, folder: PathLike, options?: ExtractOptions): Promise<ExtractedFile[]> {
  checkArchive('archive', 'archive', archive);
  const { format } = archive;
  const root = resolve(toPath(format, 'folder', folder));
  const checked = readOptions(format, options, EXTRACT_OPTIONS);
  const { filter, signal } = checked;
  const entries = filter ? archive.entries.filter((entry) => filter(entry)) : archive.entries;
  checkLimit(format, totalSize(entries), checked.maxOutputSize);
  const targets = await planExtraction(format, entries, root, checked);

  signal?.throwIfAborted();
  fs.mkdirSync(root, { recursive: true });
  const tracker = createTracker(entries, checked);
  const nextBuffer = alternatingBuffers(format);
  const written: ExtractedFile[] = [];
  for (const target of targets) {
    const { entry, file } = target;
    const { size, open } = measure(format, entry);
    const chunks = transfer({ parts: [{ path: entry.path, size, open }] }, tracker, nextBuffer);
    for (const name of target.newFolders) {
      const stats = inspect(format, entry, name);
      if (!stats) fs.mkdirSync(name);
      else if (!stats.isDirectory()) throw lateCollision(format, target, name, written);
    }
    // Flushing each replaced file would cost milliseconds, and the archive still holds its bytes.
    if (target.exists) await writeFileAtomically(file, chunks, { flush: false, signal });
    else if (!(await writeNewFile(file, chunks))) throw lateCollision(format, target, file, written);
    written.push({ entry, file });
  }
  return written;
}
