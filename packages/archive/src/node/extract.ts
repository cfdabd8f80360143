import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { checkLimit, type OptionSpecs, readOptions } from '@x/contract';
import { measure } from '../content';
import { WORK_OPTIONS } from '../options';
import { fileAt } from '../plan';
import { createTracker, totalSize } from '../progress';
import { numberedName } from '../safe-path';
import { readInOneStep, STEP, transfer } from '../transfer';
import type { Archive, Entry, WorkOptions } from '../types';
import { checkArchive } from '../view';
import { withBuffers } from './buffers';
import { collision, identityOf, inspect, planExtraction, warnOfRepeat } from './extract-plan';
import { type PathLike, toPath } from './path';
import type { Chunks } from './write-chunks';
import { writeFileAtomically, writeNewFile } from './write-file';

export interface ExtractOptions extends WorkOptions {
  /** Whether to extract an entry. */
  filter?: (entry: Entry) => boolean;
  /** Whether to make one of the archive's folders even if no entry is written to it. By default, only with no `filter`. */
  filterFolder?: (path: string) => boolean;
  /** Told of each entry that is left out because an earlier one is the same file. */
  onWarning?: (message: string) => void;
  /** Replace files that exist, instead of refusing with `EEXIST`. */
  overwrite?: boolean;
  /**
   * What to do with a path that would leave the folder, or that Windows cannot use: `"refuse"` it with `INVALID_PATH`
   * (the default), or `"rename"` it, so that `C:/../aux.txt` lands on `C_/__/_aux.txt`. Of entries that would be one
   * file, `"refuse"` writes only the first, and `"rename"` numbers the others: `a~2.txt`.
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
    filterFolder: { type: 'function', help: 'chooses the folders to make' },
    onWarning: { type: 'function', help: 'told of entries that are left out' },
    overwrite: { type: 'boolean', default: false, help: 'replace existing files' },
    unsafePaths: { type: 'choice', values: ['refuse', 'rename'], default: 'refuse', help: 'what to do with them' },
    maxOutputSize: { type: 'integer', default: Infinity, help: 'most bytes to write' },
  }) as const satisfies OptionSpecs<ExtractOptions>)();

/** Two names can be one file, where the drive ignores case or Unicode form. This finds the entry that was first. */
function ownerOf(format: string, path: string, file: string, written: readonly ExtractedFile[]): string | undefined {
  const identify = (name: string): string | undefined => {
    const stats = inspect(format, path, name);
    return stats && identityOf(name, stats);
  };
  const fold = (name: string): string => name.normalize().toUpperCase();
  const [identity, folded] = [identify(file), fold(file)];
  return written.find((other) => fold(other.file) === folded && identify(other.file) === identity)?.entry.path;
}

/**
 * Writes an archive's files and folders below `folder`, which is made if need be, and never outside it. Unsafe paths,
 * symbolic links and existing files are refused before anything is written. After a later failure the finished files
 * stay, and none is half-written.
 * @returns each entry that was written, with its file.
 * @throws `INVALID_PATH` for an unsafe path, `LIMIT` past `maxOutputSize`, and Node's `EEXIST` for a file that exists.
 * @example
 * await extract(archive, 'out', { filter: ({ path }) => path.endsWith('.xml') });
 */
export async function extract(archive: Archive, folder: PathLike, options?: ExtractOptions): Promise<ExtractedFile[]> {
  checkArchive('archive', 'archive', archive);
  const { format } = archive;
  const root = resolve(toPath(format, 'folder', folder));
  const checked = readOptions(format, options, EXTRACT_OPTIONS);
  const { filter, filterFolder = () => !filter, signal } = checked;
  const entries = filter ? archive.entries.filter((entry) => filter(entry)) : archive.entries;
  checkLimit(format, totalSize(entries), checked.maxOutputSize);
  const folders = (archive.folders ?? []).filter((path) => filterFolder(path));
  const targets = await planExtraction(format, { entries, folders }, root, checked);

  signal?.throwIfAborted();
  // Making the root of a Windows drive fails, even though it is there.
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) fs.mkdirSync(root, { recursive: true });
  const tracker = createTracker(
    targets.flatMap(({ entry }) => entry ?? []),
    checked,
  );
  const written: ExtractedFile[] = [];

  /** For an entry whose file an earlier one has taken, which only writing showed. Gives the file written, if any. */
  const writeBeside = async (entry: Entry, taken: string, chunks: Chunks): Promise<string | undefined> => {
    const owner = ownerOf(format, entry.path, taken, written);
    if (owner === undefined) throw collision(format, entry.path, undefined, taken);
    for (let number = 2; checked.unsafePaths === 'rename'; number++) {
      const file = join(dirname(taken), numberedName(basename(taken), number));
      if (await writeNewFile(file, chunks)) return file;
    }
    warnOfRepeat(checked, entry.path, owner);
    await tracker.advance(entry.path, entry.size, true);
    return undefined;
  };

  await withBuffers(format, async (nextBuffer) => {
    for (const { entry, file: wanted, newFolders, exists } of targets) {
      const path = entry?.path ?? wanted;
      for (const name of newFolders) {
        const stats = inspect(format, path, name);
        if (!stats) fs.mkdirSync(name);
        else if (!stats.isDirectory()) throw collision(format, path, ownerOf(format, path, name, written), name);
      }
      if (!entry) continue;
      const content = measure(format, entry);
      const { size } = content;
      // Most entries are small, and setting up a transfer would take longer than writing them.
      const isSmall = size <= STEP;
      const chunks = isSmall
        ? await readInOneStep(content, nextBuffer(size), signal)
        : transfer({ size, pieces: [fileAt(0, { ...content, path })] }, tracker, nextBuffer);
      // Flushing each replaced file would cost milliseconds, and the archive still holds its bytes.
      if (exists) await writeFileAtomically(wanted, chunks, { flush: false, signal });
      const file = exists || (await writeNewFile(wanted, chunks)) ? wanted : await writeBeside(entry, wanted, chunks);
      if (file) written.push({ entry, file });
      if (file && isSmall) await tracker.advance(path, size, true);
    }
  });
  return written;
}
