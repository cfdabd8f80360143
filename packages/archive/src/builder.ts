// The map from paths to contents that users edit. What is written from it is up to a `Writer`.
import { CodecError, invalidArgument, MAX_OUTPUT_SIZE, readOptions, SIGNAL } from '@x/contract';
import { checkContent, MEASURE, type Measurable } from './content';
import { WORK_OPTIONS } from './options';
import { type Plan, readerOf } from './plan';
import { transferToBytes, transferToStream } from './transfer';
import type { Archive, ArchiveBuilder, Attributes, Changes, Content, WorkOptions } from './types';
import { checkPathType } from './view';

/** A file of a builder, or with no content a folder. */
export interface Item {
  readonly path: string;
  readonly content?: Content;
  /** Those that were given to `set`. */
  readonly attributes?: Attributes;
}

/** A name in a folder on disk. */
export interface Child {
  readonly name: string;
  readonly isFolder: boolean;
}

/** What stands behind a builder. */
export interface Writer {
  readonly format: string;
  /** The archive that the builder starts from. */
  readonly from?: Archive;
  /** The path under which a builder lists `path`. */
  keyOf(path: string): string;
  /** Refuses an item that cannot be written. `given` is its path as the caller spelt it. */
  check(item: Item, given: string): void;
  /** Whether an empty folder at this path would be written. */
  holdsFolder(path: string): boolean;
  /** The order in which the children of a folder on disk are added. By default, that of their UTF-8 bytes. */
  compareChildren?(a: Child, b: Child): number;
  /** For a writer that knows archives inside its archive: whether `path` is one, so that a file replaces all of it. */
  isArchive?(path: string): boolean;
  /** `items` are in the order of insertion. */
  plan(items: readonly Item[], options: WorkOptions): Promise<Plan>;
  changes(items: readonly Item[], signal: AbortSignal | undefined): Promise<Changes>;
}

/** Where a builder keeps what users do not see. Registered, so that any package can write any builder. */
const INSIDE: unique symbol = /* @__PURE__ */ Symbol.for('xcodec.builder');

export interface Inside {
  readonly writer: Writer;
  /** Plans the archive as the builder is now. A later `set` does not reach a write in progress. */
  plan(options: WorkOptions): Promise<Plan>;
}

/** Checks that `builder` is one, and returns what stands behind it. */
export function insideOf(builder: ArchiveBuilder): Inside {
  const inside = (builder as { [INSIDE]?: Inside } | undefined)?.[INSIDE];
  if (!inside) throw invalidArgument('archive', 'builder', 'the result of createArchive', builder);
  return inside;
}

/** Whether `content` is `builder`, or a builder that holds it at any depth. */
function holds(content: Content, builder: ArchiveBuilder): boolean {
  if (content === builder) return true;
  return INSIDE in Object(content) && [...(content as ArchiveBuilder).values()].some((inner) => holds(inner, builder));
}

export function builderOver(writer: Writer): ArchiveBuilder {
  const { format, from } = writer;
  const contents = new Map<string, Content>();
  const folders = new Map<string, Item>();
  const files = new Map<string, Item>();
  /** Files and folders together, in the order of insertion. */
  const ranks = new WeakMap<Item, number>();
  let count = 0;
  const keyOf = (path: string): string => writer.keyOf(checkPathType(format, path));
  const folderKeyOf = (path: string): string => keyOf(checkPathType(format, path).replace(/[/\\]$/, ''));

  const put = (item: Item): void => {
    const home = item.content === undefined ? folders : files;
    const old = home.get(item.path);
    ranks.set(item, old ? (ranks.get(old) as number) : count++);
    home.set(item.path, item);
    if (item.content !== undefined) contents.set(item.path, item.content);
  };
  const deleteFile = (key: string): boolean => files.delete(key) && contents.delete(key);
  const deleteFolder = (key: string): boolean => {
    const before = files.size + folders.size;
    const inside = `${key}/`;
    folders.delete(key);
    for (const path of folders.keys()) if (path.startsWith(inside)) folders.delete(path);
    for (const path of files.keys()) if (path.startsWith(inside)) deleteFile(path);
    return files.size + folders.size < before;
  };
  const snapshot = (): Item[] =>
    [...folders.values(), ...files.values()].sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number));

  // These paths are checked only on writing, so that a bad one can still be deleted or renamed.
  for (const path of from?.folders ?? []) put({ path: keyOf(path) });
  for (const entry of from?.entries ?? []) {
    const path = keyOf(entry.path);
    if (!files.has(path)) put({ path, content: entry });
  }

  const builder: ArchiveBuilder & Measurable & { [INSIDE]: Inside } = {
    format,
    get size() {
      return files.size;
    },
    get folders() {
      return [...folders.keys()];
    },
    set(path, content, attributes) {
      const key = keyOf(path);
      writer.check({ path: key, content: '', attributes }, path);
      checkContent(format, content);
      if (holds(content, builder)) throw new CodecError('INVALID_ARGUMENT', format, 'an archive cannot hold itself');
      if (writer.isArchive?.(key)) deleteFolder(key);
      const earlier = files.get(key)?.attributes;
      put({ path: key, content, attributes: attributes ? { ...earlier, ...attributes } : earlier });
      return builder;
    },
    makeFolder(path) {
      const item = { path: folderKeyOf(path) };
      writer.check(item, path);
      put(item);
      return builder;
    },
    get: (path) => contents.get(keyOf(path)),
    has: (path) => contents.has(keyOf(path)),
    delete(path) {
      const key = keyOf(path);
      return deleteFile(key) || (writer.isArchive?.(key) === true && deleteFolder(key));
    },
    deleteFolder: (path) => deleteFolder(folderKeyOf(path)),
    clear() {
      for (const map of [contents, files, folders]) map.clear();
    },
    keys: () => contents.keys(),
    values: () => contents.values(),
    entries: () => contents.entries(),
    [Symbol.iterator]: () => contents.entries(),
    changes: async (options) => writer.changes(snapshot(), readOptions(format, options, { signal: SIGNAL }).signal),
    async bytes(options) {
      const checked = readOptions(format, options, { ...WORK_OPTIONS, maxOutputSize: MAX_OUTPUT_SIZE });
      return transferToBytes(format, await writer.plan(snapshot(), checked), checked);
    },
    stream(options) {
      const checked = readOptions(format, options, WORK_OPTIONS);
      const items = snapshot();
      return transferToStream(format, () => writer.plan(items, checked), checked);
    },
    [INSIDE]: { writer, plan: (options) => writer.plan(snapshot(), options) },
    async [MEASURE](signal) {
      const plan = await writer.plan(snapshot(), { signal });
      return { size: plan.size, open: () => readerOf(plan) };
    },
  };
  return builder;
}
