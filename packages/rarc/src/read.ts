import type { Archive, ArchiveSource, BaseOpenOptions } from '@x/archive';
import {
  addStoredFile,
  createNameReader,
  NAME_ENCODING,
  readTree,
  type StoredNode,
  type StoredTree,
  withSlashes,
} from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import { openWith, type TableReader, type Tables } from '@x/archive/open';
import { MAX_TABLE_SIZE, ON_PROGRESS } from '@x/archive/options';
import { readSignature } from '@x/archive/signature';
import { type ByteOrder, ByteReader, hasText } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, SIGNAL } from '@x/contract';
import {
  BASE_FIELD,
  BIG_MAGIC,
  ENTRY_SIZE,
  FOLDER_SIZE,
  FORMAT,
  HEADER_SIZE,
  LITTLE_MAGIC,
  OFFSET_FIELD,
} from './constants';
import { compressionOf, FOLDER_FLAG, type Preload, preloadOf } from './flags';

export interface OpenOptions extends BaseOpenOptions {
  /** The encoding to try first. By default that is UTF-8, and then Shift-JIS. */
  nameEncoding?: NameEncoding;
}

/** How files are numbered: by their index in the table of entries, or from 0 without counting folders. */
export type FileIds = 'index' | 'sequential';

/**
 * An open RARC archive. Each entry has the attributes `id`, `preload` and `compression`. Its `options` have `preload`
 * only if all files share one, `fileIds` only if the ids follow a rule, and `nameEncoding` only if a name shows it.
 */
export type RarcArchive = Archive<{
  rootName: string;
  byteOrder: ByteOrder;
  preload?: Preload;
  fileIds?: FileIds;
  nameEncoding?: NameEncoding;
}>;

export const OPEN_OPTIONS = {
  nameEncoding: NAME_ENCODING,
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** A record of the table of folders. */
interface FolderRecord {
  readonly tag: number;
  readonly nameOffset: number;
  readonly hash: number;
  readonly count: number;
  readonly first: number;
  readonly at: number;
}

/** A record of the table of entries. The root has none, and so only its name and `folder` mean anything. */
export interface RarcNode extends StoredNode {
  /** Its position in the table. */
  readonly index: number;
  readonly id: number;
  readonly hash: number;
  readonly flags: number;
  readonly offset: number;
  readonly size: number;
  readonly folder?: FolderRecord;
}

/** What the writer keeps of an archive's tables. */
export interface Layout {
  readonly tree: StoredTree<RarcNode>;
  readonly dataStart: number;
  readonly nextId: number;
  /** Whether the header says that each file's id is its index, and that is true. */
  readonly hasIndexIds: boolean;
  /** Whether the tables lie apart from each other and before the data, so that one can be changed where it is. */
  readonly isPatchable: boolean;
}

interface Table {
  readonly start: number;
  readonly bytes: Uint8Array;
}

const corrupt = (reason: string, at: number): CodecError => new CodecError('CORRUPT', FORMAT, reason, at);

function folderAt({ start, bytes }: Table, index: number, byteOrder: ByteOrder): FolderRecord {
  const record = new ByteReader(FORMAT, bytes, index * FOLDER_SIZE, byteOrder);
  const at = start + record.at;
  return {
    at,
    tag: record.u32(),
    nameOffset: record.u32(),
    hash: record.u16(),
    count: record.u16(),
    first: record.u32(),
  };
}

/** Walks from the root. Each folder and each entry can be reached once, so the work is bounded by the tables' size. */
function readNodes(
  folders: Table,
  entries: Table,
  nameAt: (start: number, at: number) => Uint8Array,
  byteOrder: ByteOrder,
): RarcNode[] {
  const isFolderReached = new Uint8Array(folders.bytes.length / FOLDER_SIZE).fill(1, 0, 1);
  const isEntryReached = new Uint8Array(entries.bytes.length / ENTRY_SIZE);
  const root = folderAt(folders, 0, byteOrder);
  const noEntry = { parent: -1, index: -1, id: 0, hash: 0, flags: 0, offset: 0, size: 0, isFolder: true };
  const nodes: RarcNode[] = [{ ...noEntry, name: nameAt(root.nameOffset, root.at), at: root.at, folder: root }];
  const record = new ByteReader(FORMAT, entries.bytes, 0, byteOrder);
  for (let parent = 0; parent < nodes.length; parent++) {
    const home = nodes[parent].folder;
    if (!home) continue;
    const end = home.first + home.count;
    if (home.count && end > isEntryReached.length) {
      throw corrupt(`expected a folder to end within ${isEntryReached.length} entries, found ${end}`, home.at);
    }
    for (let index = home.first; index < end; index++) {
      if (isEntryReached[index]++) throw corrupt(`entry ${index} is in two folders`, home.at);
      record.at = index * ENTRY_SIZE;
      const at = entries.start + record.at;
      const [id, hash, word, offset, size] = [record.u16(), record.u16(), record.u32(), record.u32(), record.u32()];
      const flags = word >>> 24;
      const name = nameAt(word & 0xffffff, at);
      const isFolder = (flags & FOLDER_FLAG) !== 0;
      if (isFolder && name.length && name.length <= 2 && hasText(name, '.'.repeat(name.length))) continue;
      if (isFolder && offset >= isFolderReached.length) {
        throw corrupt(`expected a folder's index below ${isFolderReached.length}, found ${offset}`, at + OFFSET_FIELD);
      }
      if (isFolder && isFolderReached[offset]++) {
        throw corrupt(`folder ${offset} is inside itself or in two folders`, at + OFFSET_FIELD);
      }
      const folder = isFolder ? folderAt(folders, offset, byteOrder) : undefined;
      nodes.push({ parent, name, isFolder, at, index, id, hash, flags, offset, size, folder });
    }
  }
  return nodes;
}

async function readTables(
  tables: TableReader,
  { nameEncoding: preferred, maxTableSize }: OpenOptions & { maxTableSize: number },
): Promise<Tables<RarcArchive['options']>> {
  const first = await readSignature(FORMAT, tables, [BIG_MAGIC, LITTLE_MAGIC], HEADER_SIZE);
  const byteOrder = hasText(first, BIG_MAGIC) ? 'big' : 'little';
  const header = new ByteReader(FORMAT, first, BASE_FIELD, byteOrder);
  const base = header.u32();
  const dataStart = base + header.u32();
  if (base < HEADER_SIZE)
    throw corrupt(`expected the second header at ${HEADER_SIZE} or later, found ${base}`, BASE_FIELD);
  const info = new ByteReader(FORMAT, await tables.read(base, HEADER_SIZE, 'the second header'), 0, byteOrder);
  const readTable = async (recordSize: number, what: string): Promise<Table> => {
    const size = info.u32() * recordSize;
    const start = base + info.u32();
    return { start, bytes: await tables.read(start, size, what) };
  };
  const folders = await readTable(FOLDER_SIZE, 'the table of folders');
  const entries = await readTable(ENTRY_SIZE, 'the table of entries');
  const names = await readTable(1, 'the names');
  const nextId = info.u16();
  const claimsIndexIds = info.u8() !== 0;
  if (!folders.bytes.length) throw corrupt('expected a root folder, found no folders', base);

  const nodes = readNodes(folders, entries, createNameReader(FORMAT, tables, names.bytes, maxTableSize), byteOrder);
  const tree = readTree(FORMAT, tables, nodes, preferred);
  const preloads = new Set<Preload>();
  const files = tree.files.map((index) => {
    const { id, flags, offset, size } = nodes[index];
    const attributes = Object.freeze({ id, preload: preloadOf(flags), compression: compressionOf(flags) });
    addStoredFile(tables, tree.paths[index], dataStart + offset, size, { attributes });
    preloads.add(attributes.preload);
    return nodes[index];
  });

  const hasIndexIds = claimsIndexIds && files.every(({ id, index }) => id === index);
  const isSequential = !claimsIndexIds && files.every(({ id }, position) => id === position);
  const starts = [folders.start, entries.start, names.start, dataStart, tables.size];
  const ends = [base + HEADER_SIZE, ...[folders, entries, names].map(({ start, bytes }) => start + bytes.length)];
  const isPatchable = [...ends, dataStart].every((end, next) => end <= starts[next]);
  const nameEncoding = tree.encoding ?? preferred;
  const options: RarcArchive['options'] = {
    rootName: tree.texts[0],
    byteOrder,
    ...(preloads.size === 1 && { preload: [...preloads][0] }),
    ...((hasIndexIds || isSequential) && { fileIds: hasIndexIds ? 'index' : 'sequential' }),
    ...(nameEncoding && { nameEncoding }),
  };
  return { options, layout: { tree, dataStart, nextId, hasIndexIds, isPatchable } satisfies Layout };
}

/**
 * Opens a RARC archive of either byte order, reading only its tables. Paths leave out the root's name, and contents are
 * given as they are stored. An archive inside Yaz0 or Yay0 must be decompressed first.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` for tables over `maxTableSize`.
 * @example
 * const archive = await openArchive(bytes);
 * const model = await archive.read('bmd/ma_mdl1.bmd');
 */
export async function openArchive(source: ArchiveSource, options?: OpenOptions): Promise<RarcArchive> {
  const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
  return openWith(
    { id: FORMAT, normalize: withSlashes, readTables: (tables) => readTables(tables, checked) },
    source,
    checked,
  );
}
