// Writing the name table of a NARC or a ROM. Games ask for files by id, so every id keeps its meaning.
import type { Child } from '@x/archive/builder';
import type { Draft, DraftFile } from '@x/archive/draft';
import { depthFirst, pathFault, type TreeNode, treeOf, upperAscii } from '@x/archive/folder-tree';
import { encodeName, type NameEncoding } from '@x/archive/names';
import { ByteWriter } from '@x/bitio';
import { CodecError, show } from '@x/contract';
import { type FileSystem, FOLDER_FLAG, type NameNode, RECORD_SIZE, TOP_ID } from './file-system';

const MAX_NAME_SIZE = FOLDER_FLAG - 1;
const MAX_FOLDERS = 0x10000 - TOP_ID;

type Node = TreeNode<NameNode>;

export interface Naming {
  readonly nameEncoding: NameEncoding;
  /** Whether the original's names stay as they are stored. */
  readonly keepsNames: boolean;
}

export interface Numbering {
  /** The original's own array, if no name has changed. */
  readonly nameTable: Uint8Array;
  /** The file of each id. An alias repeats its file, and a deleted or unused id has none. */
  readonly files: (DraftFile | undefined)[];
}

/** How names are written, given the encoding that was asked for or inherited. */
export function namingOf(nameEncoding: NameEncoding = 'shift_jis', old?: FileSystem): Naming {
  return { nameEncoding, keepsNames: nameEncoding === (old?.tree.encoding ?? nameEncoding) };
}

/** The order of Nintendo's builder: files before folders, each by lower-case name, so `_` precedes the letters. */
export function compareNames(a: Child, b: Child): number {
  if (a.isFolder !== b.isFolder) return a.isFolder ? 1 : -1;
  const [first, second] = [a, b].map(({ name }) => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));
  return first < second ? -1 : Number(first > second);
}

/** Why a name table cannot hold a path, if it cannot. */
export function nameFault(format: string, path: string, encoding: NameEncoding): string | undefined {
  // No character takes more than three bytes for each of its UTF-16 units.
  const isLong = (name: string): boolean =>
    3 * name.length > MAX_NAME_SIZE && encodeName(format, name, encoding).length > MAX_NAME_SIZE;
  const fault = pathFault(format, path, encoding);
  return fault ?? (path.split('/').some(isLong) ? `it has a name of over ${MAX_NAME_SIZE} bytes` : undefined);
}

export function checkIdCount(format: string, count: number, old: FileSystem | undefined): void {
  if (count <= Math.max(TOP_ID, old?.owners.length ?? 0)) return;
  throw new CodecError('LIMIT', format, `the files would take ${count} ids, and there are only ${TOP_ID}`);
}

/** The file that each of the original's ids now has. */
export function filesByOldId({ files }: Draft, old: FileSystem | undefined): (DraftFile | undefined)[] {
  const byIndex = new Map(files.map((file) => [file.original?.index, file]));
  return old?.owners.map((index) => (index === undefined ? undefined : byIndex.get(index))) ?? [];
}

function checkCase(format: string, { children }: Node): void {
  const seen = new Map<string, Node>();
  for (const node of children) {
    const twin = seen.get(upperAscii(node.text));
    if (twin && !(twin.old && node.old)) {
      const reason = `cannot write both ${show(twin.path)} and ${show(node.path)}: games ignore the case of names`;
      throw new CodecError('INVALID_PATH', format, reason);
    }
    seen.set(upperAscii(node.text), node);
  }
}

const isIntact = ({ old, children }: Node): boolean =>
  children.length === old?.itemCount && children.every((child) => child.old);

/**
 * Gives ids to the files of a changed folder, and returns the first. They must be consecutive. If they cannot be so
 * where they are, they all get new ids at the end, and their old ids stay as aliases.
 */
function numberFiles({ old, children }: Node, files: Numbering['files']): number {
  const members = children.filter(({ file }) => file);
  const kept = members.filter((member) => member.old);
  const isUnbroken = old && kept.every((member, index) => member.old?.id === old.firstId + index);
  const canGrow = old && kept.length === old.fileCount && old.firstId + old.fileCount === files.length;
  const stays = isUnbroken && (kept.length === members.length || canGrow);
  const firstId = stays ? old.firstId : files.length;
  for (const { file } of members.slice(stays ? kept.length : 0)) files.push(file);
  return firstId;
}

interface Folder {
  readonly node: Node;
  readonly parentId: number;
  firstId: number;
}

/** `folders` is indexed by id, from the top's. A deleted folder leaves a hole there, and a record that nothing names. */
function writeTable(format: string, folders: readonly (Folder | undefined)[], naming: Naming): Uint8Array {
  const ids = new Map(folders.map((folder, index) => [folder?.node, TOP_ID + index]));
  const records = new ByteWriter();
  const lists = new ByteWriter();
  for (const [index, folder] of folders.entries()) {
    records.u32(folders.length * RECORD_SIZE + lists.size).u16(folder?.firstId ?? 0);
    records.u16(index ? (folder?.parentId ?? TOP_ID) : folders.length);
    for (const child of folder?.node.children ?? []) {
      const name =
        child.old && naming.keepsNames ? child.old.name : encodeName(format, child.text, naming.nameEncoding);
      lists.u8(name.length + (child.file ? 0 : FOLDER_FLAG)).bytes(name);
      if (!child.file) lists.u16(ids.get(child) as number);
    }
    lists.u8(0);
  }
  return records.bytes(lists.finish()).finish();
}

/** The folders from `top` down, indexed by id. Old ones keep theirs, and new ones follow depth first. */
function numberFolders(format: string, top: Node, old: FileSystem | undefined): (Folder | undefined)[] {
  let nextId = old?.tree.nodes.reduce((most, node) => Math.max(most, node.isFolder ? node.id + 1 : 0), 0) ?? TOP_ID;
  const folders: Folder[] = [];
  const parentIds = new Map<Node, number>();
  for (const node of depthFirst(top).filter(({ file }) => !file)) {
    const id = node.old?.id ?? nextId++;
    if (id - TOP_ID >= MAX_FOLDERS) throw new CodecError('LIMIT', format, `there would be over ${MAX_FOLDERS} folders`);
    folders[id - TOP_ID] = { node, parentId: parentIds.get(node) ?? TOP_ID, firstId: node.old?.firstId ?? 0 };
    for (const child of node.children) if (!child.file) parentIds.set(child, id);
  }
  return Array.from(folders);
}

/** The name table and the ids of a draft. Files that the `old` table does not hold keep their ids, and get no names. */
export function numberingOf(format: string, draft: Draft, old: FileSystem | undefined, naming: Naming): Numbering {
  const files = filesByOldId(draft, old);
  if (old && naming.keepsNames && draft.original?.hasSamePaths) return { nameTable: old.nameTable, files };
  const root = treeOf(format, draft, old?.tree, false);
  const top = root.children.find((node) => !node.file && node.old?.id === TOP_ID) ?? root;
  const folders = numberFolders(format, top, old);
  const changed = folders.filter((folder): folder is Folder => folder !== undefined && !isIntact(folder.node));
  if (old && naming.keepsNames && !changed.length) return { nameTable: old.nameTable, files };

  // The folder whose ids are the last can simply grow, as long as it goes first.
  const isLast = ({ node }: Folder): number =>
    Number(!!node.old?.fileCount && node.old.firstId + node.old.fileCount === files.length);
  for (const folder of changed.sort((a, b) => isLast(b) - isLast(a))) {
    const { node } = folder;
    checkCase(format, node);
    node.children.sort((a, b) => Number(!a.file) - Number(!b.file));
    folder.firstId = numberFiles(node, files);
  }
  checkIdCount(format, files.length, old);
  return { nameTable: writeTable(format, folders, naming), files };
}
