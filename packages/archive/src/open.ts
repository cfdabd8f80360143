import { allocate } from '@x/bitio';
import { type Bytes, CodecError, show, withRemedy } from '@x/contract';
import { abortable } from './abort';
import { type EntryExtras, type Store, StoredEntry, wholeOf } from './entry';
import { createPause } from './progress';
import { type Reader, toReader } from './source';
import { CHUNK_SIZE } from './transfer';
import type { Archive, ArchiveSource, Entry, WorkOptions } from './types';
import { createView, MERGE_OPTIONS, ORIGIN, type Origin } from './view';

/** The longest name that we read, in bytes. No game and no file system takes more. */
export const MAX_NAME_SIZE = 4096;

/** What a format reads its tables through. Every check against the file's size and the caller's limit is here. */
export interface TableReader {
  /** The size of the whole archive. */
  readonly size: number;
  /** The whole archive, for a cipher that has to look at other entries later. Opening reads no content. */
  readonly source: Reader;
  /** Refuses a table of `length` bytes at `offset`, called `what`, that the file or the limit has no room for. */
  require(offset: number, length: number, what: string): void;
  /** A range of the tables, after `require`. All the ranges that are read count towards the limit. */
  read(offset: number, length: number, what: string): Promise<Bytes>;
  /** Refuses a name or a path of `size` bytes if it is too long. */
  checkName(size: number, offset: number): void;
  /** Appends an entry. Refuses one that passes the end of the file. */
  add(path: string, offset: number, size: number, extras?: EntryExtras): Entry;
  /** Appends a folder, after its parent. */
  addFolder(path: string): void;
}

/** What a format has learnt from the tables, besides the entries. */
export interface Tables<Options extends object> {
  readonly options: Options;
  /** Whatever its writer needs to know to write the archive back. */
  readonly layout?: unknown;
  /** Asked for a path that no entry has, for a format in which an entry answers to other paths too. */
  find?(path: string): Entry | undefined;
}

/** A format's part in opening. */
export interface TableFormat<Options extends object> {
  readonly id: string;
  /** A path as look-ups see it. */
  normalize(path: string): string;
  /** Adds every entry and folder. */
  readTables(tables: TableReader): Promise<Tables<Options>>;
  /** The `options` of several archives seen as one. By default, those of the first. */
  mergeOptions?(layers: readonly Archive<Options>[]): Options;
}

/** Refuses tables, or paths, that come to more than the limit. */
export function checkTableSize(format: string, size: number, maxTableSize: number): void {
  if (size <= maxTableSize) return;
  const error = new CodecError(
    'LIMIT',
    format,
    `the tables take ${size} bytes or more, and the limit is ${maxTableSize}`,
  );
  throw withRemedy(error, { option: 'maxTableSize', advice: 'raise maxTableSize' });
}

export async function openWith<Options extends object>(
  { id: format, normalize, readTables, mergeOptions }: TableFormat<Options>,
  input: ArchiveSource,
  { maxTableSize, signal, onProgress }: WorkOptions & { maxTableSize: number },
): Promise<Archive<Options>> {
  signal?.throwIfAborted();
  const source = toReader(format, input);
  const store: Store = { format, source, isClosed: false };
  const entries: StoredEntry[] = [];
  const folders: string[] = [];
  let pathsSize = 0;
  let bytes = 0;
  let totalBytes = 0;
  const report = (): void =>
    onProgress?.({ bytes, totalBytes, files: entries.length, totalFiles: entries.length, path: '' });
  const pause = createPause(signal);
  const checkEnd = (end: number, what: string): void => {
    if (end <= source.size) return;
    const message = `expected ${end} bytes or more for ${what}, found the end of the file`;
    throw new CodecError('TRUNCATED', format, message, source.size);
  };
  // Entries that share one long name cost as much as if each had its own.
  const countPath = (path: string): void => {
    pathsSize += path.length;
    checkTableSize(format, pathsSize, maxTableSize);
  };
  const tables: TableReader = {
    size: source.size,
    source,
    require(offset, length, what) {
      checkEnd(offset + length, what);
      checkTableSize(format, totalBytes + length, maxTableSize);
    },
    async read(offset, length, what) {
      tables.require(offset, length, what);
      const table = allocate(format, length);
      totalBytes += length;
      // A remote source is asked only once, unless someone is watching.
      const step = onProgress ? CHUNK_SIZE : length;
      for (let done = 0; done < length; done += step) {
        const piece = table.subarray(done, done + step);
        await abortable(Promise.resolve(source.readInto(piece, offset + done)), signal);
        bytes += piece.length;
        report();
        await pause();
      }
      return table;
    },
    checkName(size, offset) {
      if (size <= MAX_NAME_SIZE) return;
      throw new CodecError('LIMIT', format, `expected a name of up to ${MAX_NAME_SIZE} bytes, found ${size}`, offset);
    },
    add(path, offset, size, extras) {
      countPath(path);
      const entry = new StoredEntry(path, size, offset, store, extras);
      if (entry.end > source.size) checkEnd(entry.end, show(path));
      entries.push(entry);
      return entry;
    },
    addFolder(path) {
      countPath(path);
      folders.push(path);
    },
  };
  const { options, layout, find } = await readTables(tables);
  report();
  const close = async (): Promise<void> => {
    if (store.isClosed) return;
    store.isClosed = true;
    await source.close?.();
  };
  const origin: Origin = { source: wholeOf(store), entries, folders, layout };
  const base = { format, options, entries, folders, normalize, close };
  return createView({ ...base, [MERGE_OPTIONS]: mergeOptions, [ORIGIN]: origin }, find);
}
