import { allocate } from '@x/bitio';
import { type Bytes, CodecError, show } from '@x/contract';
import { abortable } from './abort';
import { type EntryCipher, type Store, StoredEntry } from './entry';
import { createPause } from './progress';
import { type Reader, toReader } from './source';
import { CHUNK_SIZE } from './transfer';
import type { Archive, ArchiveSource, WorkOptions } from './types';
import { createView, MERGE_OPTIONS } from './view';

/** The longest name that we read, in bytes. No game and no file system takes more. */
export const MAX_NAME_SIZE = 4096;

/** What a format reads its tables through. Every check against the file's size and the caller's limit is here. */
export interface TableReader {
  /** The size of the whole archive. */
  readonly size: number;
  /** The whole archive, for a cipher that has to look at other entries later. Opening reads no content. */
  readonly source: Reader;
  /** Refuses tables that reach to `end`, because of `what`, if the file or the limit does not. */
  require(end: number, what: string): void;
  /** A range of the tables, after `require`. */
  read(offset: number, length: number, what: string): Promise<Bytes>;
  /** Refuses a name of `size` bytes if it is too long. */
  checkName(size: number, offset: number): void;
  /** Appends an entry. */
  add(path: string, offset: number, size: number, cipher?: EntryCipher): void;
}

/** A format's part in opening. */
export interface TableFormat<Options extends object> {
  readonly id: string;
  normalize(path: string): string;
  /** Adds every entry, and returns the archive's `options`. */
  readTables(tables: TableReader): Promise<Options>;
  /** The `options` of several archives seen as one. By default, those of the first. */
  mergeOptions?(layers: readonly Archive<Options>[]): Options;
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
  const checkTableSize = (size: number): void => {
    if (size <= maxTableSize) return;
    throw new CodecError(
      'LIMIT',
      format,
      `the tables take ${size} bytes or more; raise maxTableSize (${maxTableSize})`,
    );
  };
  const tables: TableReader = {
    size: source.size,
    source,
    require(end, what) {
      checkEnd(end, what);
      checkTableSize(end);
    },
    async read(offset, length, what) {
      tables.require(offset + length, what);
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
    add(path, offset, size, cipher) {
      // Entries that share one long name cost as much as if each had its own.
      pathsSize += path.length;
      checkTableSize(pathsSize);
      const entry = new StoredEntry(path, size, offset, store, cipher);
      if (entry.end > source.size) checkEnd(entry.end, show(path));
      entries.push(entry);
    },
  };
  const options = await readTables(tables);
  report();
  const close = async (): Promise<void> => {
    if (store.isClosed) return;
    store.isClosed = true;
    await source.close?.();
  };
  return createView({ format, options, entries, normalize, close, [MERGE_OPTIONS]: mergeOptions });
}
