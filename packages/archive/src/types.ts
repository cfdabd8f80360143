// The public shapes of archives. All are structural, so one package's values fit another package's functions.
import type { Bytes, BytesLike, FormatBase, LimitOptions } from '@x/contract';

/** Bytes kept elsewhere, such as behind HTTP range requests. */
export interface RangeReader {
  readonly size: number;
  /** The bytes from `offset`. Fewer than `length` are allowed, and the rest is then asked for. */
  read(offset: number, length: number): BytesLike | Promise<BytesLike>;
  /** Called by the `close` of an archive that was opened from this reader. */
  close?(): void | Promise<void>;
}

/** What an archive is opened from. It is not copied, and must not change while the archive is open. */
export type ArchiveSource = BytesLike | Blob | RangeReader | Entry;

/** What a format stores about a file besides its path, such as a RARC id. Each package's README lists its own. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** One file of an open archive. It can be given to any builder's `set` or opened as an archive, for as long as its archive is open. */
export interface Entry {
  /** With `/` between components. It comes from the archive, so do not trust it as a file name. */
  readonly path: string;
  /** Bytes of content. */
  readonly size: number;
  /** Where its stored bytes start in the archive. */
  readonly offset: number;
  /** Where its stored bytes end: `offset + size`, plus a cipher's padding. */
  readonly end: number;
  /** Empty in a format that has none. */
  readonly attributes: Attributes;
}

/** How far long work has come. Bytes are those of the contents, without tables or padding. */
export interface Progress {
  readonly bytes: number;
  readonly totalBytes: number;
  /** Files that are finished. */
  readonly files: number;
  readonly totalFiles: number;
  /** The entry being worked on. */
  readonly path: string;
}

export interface WorkOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at the end of every file, and at least once a MiB. */
  onProgress?: (progress: Progress) => void;
}

export interface RangeOptions extends WorkOptions {
  /** The first byte wanted, counted from the start of the entry. 0 by default. */
  offset?: number;
  /** The most bytes wanted. By default, all that follow. */
  length?: number;
}

/** What every format takes when opening. */
export interface BaseOpenOptions {
  /** Tables beyond this many bytes are refused with `LIMIT`. 64 MiB by default, or about a million entries. */
  maxTableSize?: number;
  signal?: AbortSignal;
  /** Told of the bytes of the tables as they are read, with no path; `totalBytes` grows as more of them are found. */
  onProgress?: (progress: Progress) => void;
}

/** What every format takes when creating. */
export interface BaseCreateOptions {
  /**
   * Start with the files and folders of this archive. If it is of the same format, its options, order and layout are
   * kept too, and with no change the very same bytes are written. It must stay open until the new one is written.
   */
  from?: Archive;
}

/** An open archive. Only its tables are in memory. */
export interface Archive<Options extends object = object> {
  /** The id of its format. */
  readonly format: string;
  /** The options of `createArchive` that write an archive like this one: its version, encoding and key. */
  readonly options: Readonly<Options>;
  /** In the order of the archive's table. */
  readonly entries: readonly Entry[];
  /** Its folders, empty ones too, each after its parent. A format that stores only the paths of files has none. */
  readonly folders: readonly string[];
  /** The entry at a path, or the first of them if it is repeated. Accents match whether composed or not. */
  get(path: string): Entry | undefined;
  /** A path as look-ups see it. Two paths name the same entry when this gives the same for both. */
  normalize(path: string): string;
  /** An entry's content, or a range of it, in a new buffer. Rejects with `NOT_FOUND` if there is no such entry. */
  read(entryOrPath: Entry | string, options?: RangeOptions & LimitOptions): Promise<Bytes>;
  /** The same bytes as `read`, in constant memory and with no limit. */
  stream(entryOrPath: Entry | string, options?: RangeOptions): ReadableStream<Bytes>;
  /** Whether an entry's stored bytes differ from its content. This may read a few of them. */
  isEncrypted(entryOrPath: Entry | string): Promise<boolean>;
  /** Releases the source. Entries can be listed afterwards, but not read. */
  close(): Promise<void>;
}

/** A file on disk, as `addFile` and `addFolder` put it into a builder. Only they can make one. */
export interface FileContent {
  // The brand. A `unique symbol` would differ from one package's declarations to the next.
  readonly [Symbol.toStringTag]: 'FileContent';
  /** Its absolute path. */
  readonly file: string;
}

/** What a builder holds for a path. Text is written as UTF-8. Nothing is read or copied until the archive is written. */
export type Content = string | BytesLike | Blob | RangeReader | Entry | FileContent | ArchiveBuilder;

/** How a builder differs from the archive that it was made `from`, as lists of paths. */
export interface Changes {
  readonly added: string[];
  /** Files whose content or attributes differ. Content that equals the original's is no change. */
  readonly replaced: string[];
  readonly removed: string[];
}

/** An archive to be written: a map from paths to contents, in the order of insertion. */
export interface ArchiveBuilder extends Iterable<[path: string, content: Content]> {
  /** The id of its format. */
  readonly format: string;
  /** The number of entries. */
  readonly size: number;
  /** The folders that came with `from` or were made. Those that files lie in are written without being listed here. */
  readonly folders: readonly string[];
  /**
   * Adds an entry, or replaces one in its place. A replaced entry keeps the attributes that are not given.
   * @throws `INVALID_PATH` for a path that the format cannot hold, and `INVALID_ARGUMENT` for a bad attribute.
   */
  set(path: string, content: Content, attributes?: Attributes): this;
  get(path: string): Content | undefined;
  has(path: string): boolean;
  delete(path: string): boolean;
  /** Removes every file and folder. What is then `set` again still keeps its place in the original's layout. */
  clear(): void;
  /** Adds a folder, which may stay empty. A format that stores only the paths of files leaves it out. */
  makeFolder(path: string): this;
  /** Removes a folder and all that is in it. False if there was nothing to remove. */
  deleteFolder(path: string): boolean;
  /** Compares the files with those of `from`, reading the ones that may be equal. With no `from`, all are added. */
  changes(options?: { signal?: AbortSignal }): Promise<Changes>;
  keys(): IterableIterator<string>;
  values(): IterableIterator<Content>;
  entries(): IterableIterator<[path: string, content: Content]>;
  /** The whole archive in a new buffer. */
  bytes(options?: WorkOptions & LimitOptions): Promise<Bytes>;
  /** The archive from start to end, in constant memory. Paths and limits are checked before the first byte. */
  stream(options?: WorkOptions): ReadableStream<Bytes>;
}

/** One entry of a `formats` table, for a format that holds files. */
export interface ArchiveFormat extends FormatBase {
  readonly kind: 'archive';
  /** It can be written only `from` an original, and a folder is packed by laying it over that. */
  readonly needsOriginal?: boolean;
  /** Those of its `extensions` that games use only for a compressed archive, each with the id of that codec. */
  readonly wrappedExtensions?: Readonly<Record<string, string>>;
  /** The options of `create` that follow from the name of a folder that is being packed. */
  optionsForFolder?(name: string): object;
  /** Takes `options.decode`. */
  open(source: ArchiveSource, options?: object): Promise<Archive>;
  /** Takes `options.encode`, and `from`. */
  create(options?: object): ArchiveBuilder;
}
