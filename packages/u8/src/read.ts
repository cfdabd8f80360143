import type { Archive, ArchiveSource, BaseOpenOptions } from '@x/archive';
import { alignmentShown } from '@x/archive/alignment';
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
import { viewOf } from '@x/bitio';
import { CodecError, type OptionSpecs, readOptions, SIGNAL } from '@x/contract';
import {
  CONSOLE_ALIGNMENT,
  FORMAT,
  HEADER_SIZE,
  MAGIC,
  NODE_SIZE,
  OFFSET_FIELD,
  RESERVED_FIELD,
  SIZE_FIELD,
  TABLE_OFFSET_FIELD,
  TABLE_SIZE_FIELD,
} from './constants';

export interface OpenOptions extends BaseOpenOptions {
  /** The encoding to try first. By default that is UTF-8, and then Shift-JIS. */
  nameEncoding?: NameEncoding;
}

/** An open U8 archive. Its `options` lack `nameEncoding` if all its names are ASCII and none was given. */
export type U8Archive = Archive<{
  dotFolder: boolean;
  alignment: number;
  reservedByte: number;
  padEnd: boolean;
  nameEncoding?: NameEncoding;
}>;

export const OPEN_OPTIONS = {
  nameEncoding: NAME_ENCODING,
  maxTableSize: MAX_TABLE_SIZE,
  signal: SIGNAL,
  onProgress: ON_PROGRESS,
} as const satisfies OptionSpecs<OpenOptions>;

/** What the writer keeps of an archive's tables. */
export interface Layout {
  readonly tree: StoredTree<StoredNode>;
  readonly reserved: Uint8Array;
  readonly tableEnd: number;
}

const corrupt = (reason: string, at: number): CodecError => new CodecError('CORRUPT', FORMAT, reason, at);

/** Only the folders' ends shape the tree. Some tools write wrong parent fields. */
function readNodes(tables: TableReader, table: Uint8Array, tableOffset: number, maxTableSize: number): StoredNode[] {
  const view = viewOf(table);
  if (table.length < NODE_SIZE || !table[0]) throw corrupt('expected the table to start with a folder', tableOffset);
  const count = view.getUint32(SIZE_FIELD);
  const room = Math.floor(table.length / NODE_SIZE);
  if (!count || count > room) throw corrupt(`expected 1 to ${room} nodes, found ${count}`, tableOffset + SIZE_FIELD);
  const nameAt = createNameReader(FORMAT, tables, table.subarray(count * NODE_SIZE), maxTableSize);
  const nodes: StoredNode[] = [];
  const open = [{ index: -1, end: count }];
  for (let index = 0; index < count; index++) {
    while (open[open.length - 1].end === index) open.pop();
    const parent = open[open.length - 1];
    const record = index * NODE_SIZE;
    const at = tableOffset + record;
    const isFolder = table[record] !== 0;
    nodes.push({ parent: parent.index, name: nameAt(view.getUint32(record) & 0xffffff, at), isFolder, at });
    if (!isFolder) continue;
    const end = view.getUint32(record + SIZE_FIELD);
    if (end <= index || end > parent.end) {
      throw corrupt(`expected a folder to end at node ${index + 1} to ${parent.end}, found ${end}`, at + SIZE_FIELD);
    }
    open.push({ index, end });
  }
  return nodes;
}

async function readTables(
  tables: TableReader,
  { nameEncoding: preferred, maxTableSize }: OpenOptions & { maxTableSize: number },
): Promise<Tables<U8Archive['options']>> {
  const header = await readSignature(FORMAT, tables, [MAGIC], HEADER_SIZE);
  const tableOffset = viewOf(header).getUint32(TABLE_OFFSET_FIELD);
  const table = await tables.read(tableOffset, viewOf(header).getUint32(TABLE_SIZE_FIELD), 'the table');
  const nodes = readNodes(tables, table, tableOffset, maxTableSize);
  const tree = readTree(FORMAT, tables, nodes, preferred);
  const view = viewOf(table);
  const entries = tree.files.map((index) => {
    const offset = view.getUint32(index * NODE_SIZE + OFFSET_FIELD);
    return addStoredFile(tables, tree.paths[index], offset, view.getUint32(index * NODE_SIZE + SIZE_FIELD));
  });

  const tableEnd = tableOffset + table.length;
  const alignment = alignmentShown(entries, tableEnd, CONSOLE_ALIGNMENT);
  const nameEncoding = tree.encoding ?? preferred;
  const options = {
    dotFolder: tree.texts[1] === '.' && nodes[1].isFolder && view.getUint32(NODE_SIZE + SIZE_FIELD) === nodes.length,
    alignment,
    reservedByte: header[RESERVED_FIELD],
    padEnd: tables.size % Math.max(alignment, CONSOLE_ALIGNMENT) === 0,
    ...(nameEncoding && { nameEncoding }),
  };
  return { options, layout: { tree, reserved: header.subarray(RESERVED_FIELD), tableEnd } satisfies Layout };
}

/**
 * Opens a U8 archive, reading only its table. Paths leave out a folder named `.`. A `.szs` must be decompressed first.
 * @returns The open archive. Call its `close` when you are done.
 * @throws `BAD_MAGIC`, `TRUNCATED` or `CORRUPT` for bad data, and `LIMIT` for a table over `maxTableSize`.
 * @example
 * const archive = await openArchive(bytes);
 * const course = await archive.read('course.kmp');
 */
export async function openArchive(source: ArchiveSource, options?: OpenOptions): Promise<U8Archive> {
  const checked = readOptions(FORMAT, options, OPEN_OPTIONS);
  return openWith(
    { id: FORMAT, normalize: withSlashes, readTables: (tables) => readTables(tables, checked) },
    source,
    checked,
  );
}
