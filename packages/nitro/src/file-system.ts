// Reading the file system of a NARC or a ROM: a table of ranges by file id, and a table of names. Both are little-endian.
import type { Attributes } from '@x/archive';
import { addStoredFile, readTree, type StoredNode, type StoredTree } from '@x/archive/name-table';
import type { NameEncoding } from '@x/archive/names';
import type { TableReader } from '@x/archive/open';
import { textBytes, viewOf } from '@x/bitio';
import { CodecError } from '@x/contract';

/** A file's start and end. */
export const RANGE_SIZE = 8;
/** A folder's record: where its list of names starts, the id of its first file, and the id of its parent. */
export const RECORD_SIZE = 8;
/** The id of the top folder. File ids are below it, and the other folders' ids above. */
export const TOP_ID = 0xf000;
/** Added to the length of a name in a list, if it is a folder's. */
export const FOLDER_FLAG = 0x80;

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface NameNode extends StoredNode {
  /** A file's id or a folder's. */
  readonly id: number;
  /** For a folder: the id of its first file, and how many files and folders it lists. */
  firstId: number;
  fileCount: number;
  itemCount: number;
}

/** What a writer keeps of a file system. */
export interface FileSystem {
  /** The name table as it is stored. */
  readonly nameTable: Uint8Array;
  /** Its `files` has -1 for an entry that the name table does not hold. */
  readonly tree: StoredTree<NameNode>;
  /** For each id, the index of its entry. An alias has that of the file that it stands for, and an unused id has none. */
  readonly owners: readonly (number | undefined)[];
}

/** `00012.bin`, with at least `digits` digits. */
export function numberedFile(id: number, digits = 5): string {
  return `${String(id).padStart(digits, '0')}.bin`;
}

/** The ranges in `table`, which lies at `at`, with `base` added to them. */
export function readRanges(format: string, table: Uint8Array, at: number, base = 0): Range[] {
  const view = viewOf(table);
  return Array.from({ length: table.length / RANGE_SIZE }, (_, id) => {
    const start = view.getUint32(id * RANGE_SIZE, true);
    const end = view.getUint32(id * RANGE_SIZE + 4, true);
    if (end >= start) return { start: base + start, end: base + end };
    const reason = `expected file ${id} to end at ${start} or later, found ${end}`;
    throw new CodecError('CORRUPT', format, reason, at + id * RANGE_SIZE);
  });
}

/**
 * The files and folders in a name table that lies at `at`, each after its folder. With `home`, the top folder gets that
 * name, inside a root that the table does not have.
 */
export function readNames(format: string, table: Uint8Array, at: number, idCount: number, home?: string): NameNode[] {
  const view = viewOf(table);
  const nodes: NameNode[] = [];
  const add = (parent: number, name: Uint8Array, isFolder: boolean, id: number, position: number): number =>
    nodes.push({ parent, name, isFolder, id, at: at + position, firstId: 0, fileCount: 0, itemCount: 0 });
  const corrupt = (reason: string, position: number): CodecError =>
    new CodecError('CORRUPT', format, reason, at + position);
  const require = (end: number, what: string, position: number): void => {
    if (end > table.length) throw corrupt(`${what} passes the end of the name table`, position);
  };
  if (home) add(-1, textBytes(''), true, -1, 0);
  add(nodes.length - 1, textBytes(home ?? ''), true, TOP_ID, 0);

  const seenFolders = new Set<number>();
  const seenFiles = new Set<number>();
  for (let index = nodes.length - 1; table.length && index < nodes.length; index++) {
    const folder = nodes[index];
    if (!folder.isFolder) continue;
    const record = (folder.id - TOP_ID) * RECORD_SIZE;
    require(record + RECORD_SIZE, "a folder's record", folder.at - at);
    folder.firstId = view.getUint16(record + 4, true);
    for (let position = view.getUint32(record, true); ; folder.itemCount++) {
      require(position + 1, "a folder's list", record);
      if (!table[position]) break;
      const isFolder = table[position] >= FOLDER_FLAG;
      const nameEnd = position + 1 + (table[position] % FOLDER_FLAG);
      const next = isFolder ? nameEnd + 2 : nameEnd;
      if (nameEnd === position + 1) throw corrupt('a folder has an empty name', position);
      require(next, 'a name', position);
      const id = isFolder ? view.getUint16(nameEnd, true) : folder.firstId + folder.fileCount++;
      if (isFolder && id <= TOP_ID) throw corrupt(`expected a folder id above ${TOP_ID}, found ${id}`, position);
      if (!isFolder && id >= idCount) throw corrupt(`expected a file id below ${idCount}, found ${id}`, position);
      const seen = isFolder ? seenFolders : seenFiles;
      if (seen.has(id)) throw corrupt(`${isFolder ? 'folder' : 'file'} ${id} is named twice`, position);
      seen.add(id);
      add(index, table.subarray(position + 1, nameEnd), isFolder, id, position);
      position = next;
    }
  }
  return nodes;
}

export interface Listing {
  readonly nameTable: Uint8Array;
  readonly nodes: readonly NameNode[];
  readonly ranges: readonly Range[];
  readonly nameEncoding: NameEncoding | undefined;
  /** How many entries come before the files. */
  readonly entriesBefore: number;
  /** The range that a deleted file is given starts and ends here. */
  readonly base: number;
  /** The path of a file with no name that the format itself knows of, such as an overlay. */
  pathOf(id: number): string | undefined;
  attributesOf?(id: number): Attributes | undefined;
}

/**
 * Appends the folders, and then the files in the order of their ids. An id with no name is left out if it is empty, or
 * if it has the range of a named file: then it is an alias, the id which that file had before its folder was changed.
 */
export function addFiles(format: string, tables: TableReader, listing: Listing): FileSystem {
  const { nameTable, nodes, ranges } = listing;
  const tree = readTree(format, tables, nodes, listing.nameEncoding);
  const nodeOf = new Map(tree.files.map((index) => [nodes[index].id, index]));
  const files = new Array<number>(listing.entriesBefore).fill(-1);
  const keyOf = ({ start, end }: Range): string => `${start}-${end}`;
  const namedByRange = new Map<string, number | undefined>();
  ranges.forEach((range, id) => {
    if (!nodeOf.has(id) || range.end === listing.base) return;
    const key = keyOf(range);
    if (!namedByRange.has(key)) namedByRange.set(key, id);
    // Empty files have the same range by chance, and nothing tells which of them an alias stands for.
    else if (range.start === range.end) namedByRange.set(key, undefined);
  });

  const indexes: (number | undefined)[] = [];
  const ownerIds = ranges.map((range, id) => {
    const node = nodeOf.get(id);
    const size = range.end - range.start;
    const path = node ? tree.paths[node] : listing.pathOf(id);
    const named = path ? undefined : namedByRange.get(keyOf(range));
    if (!path && (named !== undefined || !size)) return named ?? id;
    const attributes = { id, ...listing.attributesOf?.(id) };
    addStoredFile(tables, path ?? `unnamed/${numberedFile(id)}`, range.start, size, { attributes });
    indexes[id] = files.push(node ?? -1) - 1;
    return id;
  });
  return { nameTable, tree: { ...tree, files }, owners: ownerIds.map((id) => indexes[id]) };
}
