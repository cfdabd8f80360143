// An archive whose tables are written anew.
import { type Draft, type DraftFile, inDataOrder } from '@x/archive/draft';
import { checkNameOffset, depthFirst, type TreeNode, treeOf } from '@x/archive/folder-tree';
import { encodeName } from '@x/archive/names';
import { checkArchiveSize, type Plan } from '@x/archive/plan';
import { Placement } from '@x/archive/rebuild';
import { ByteWriter, roundUp, textBytes, viewOf } from '@x/bitio';
import { CodecError } from '@x/contract';
import { BIG_MAGIC, BLOCK_SIZE, ENTRY_SIZE, FOLDER_SIZE, FORMAT, HEADER_SIZE, MAX_ENTRIES, NO_ID } from './constants';
import { FOLDER_FLAG, PRELOADS, preloadOf } from './flags';
import { assignIds, type Numbered } from './ids';
import type { RarcAttributes, Settings } from './options';
import type { Layout, RarcNode } from './read';
import { warn } from './warnings';

type Node = TreeNode<RarcNode>;

interface Name {
  readonly offset: number;
  readonly hash: number;
  /** What the table of folders has, for a folder. */
  readonly folderHash: number;
  readonly tag: number;
}

/** Every folder ends with these two entries. Their names start the table of names. */
const DOT = { offset: 0, hash: 0x2e };
const DOT_DOT = { offset: 2, hash: 0xb8 };
const DOT_COUNT = 2;
/** What the root's `..` has for the index of a folder. */
const NO_FOLDER = 0xffffffff;

/** Four letters as a number, so that they are reversed in a little-endian archive. */
const wordOf = (text: string): number => viewOf(textBytes(text)).getUint32(0);

function hashOf(name: Uint8Array): number {
  return name.reduce((hash, byte) => (hash * 3 + byte) & 0xffff, 0);
}

/** The first four bytes of a name, in upper case and padded with spaces. */
function tagOf(name: Uint8Array): number {
  const upper = (byte = 0x20): number => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte);
  return [0, 1, 2, 3].reduce((tag, i) => tag * 256 + upper(name[i]), 0);
}

/** An old name keeps its hash and its tag even if they are wrong, since a game's code may hold them. */
function nameTableOf(nodes: readonly Node[], settings: Settings): { names: Map<Node, Name>; table: Uint8Array } {
  const table = new ByteWriter().text('.\0..\0');
  const names = new Map<Node, Name>();
  for (const node of nodes) {
    const isRoot = node === nodes[0];
    const old = settings.keepsNames && (settings.keepsRoot || !isRoot) ? node.old : undefined;
    const bytes = old?.name ?? encodeName(FORMAT, isRoot ? settings.rootName : node.text, settings.nameEncoding);
    const hash = old?.hash ?? hashOf(bytes);
    const tag = old?.folder?.tag ?? (isRoot ? wordOf('ROOT') : tagOf(bytes));
    checkNameOffset(FORMAT, table.at);
    names.set(node, { offset: table.at, hash, folderHash: old?.folder?.hash ?? hash, tag });
    table.bytes(bytes).u8(0);
  }
  return { names, table: table.align(BLOCK_SIZE).finish() };
}

/** The files in the order of the table of entries, and the number of entries. */
function numberFiles(folders: readonly Node[]): { files: (Numbered & { file: DraftFile })[]; entryCount: number } {
  const files: (Numbered & { file: DraftFile })[] = [];
  let index = 0;
  for (const { children } of folders) {
    for (const { path, old, file } of children) {
      if (file) files.push({ path, index, old, file, givenId: (file.attributes as RarcAttributes).id });
      index++;
    }
    index += DOT_COUNT;
  }
  if (index <= MAX_ENTRIES) return { files, entryCount: index };
  const reason = `expected up to ${MAX_ENTRIES} entries, found ${index} (a folder takes three); split the archive`;
  throw new CodecError('LIMIT', FORMAT, reason);
}

export function writeAnew(draft: Draft<Layout>, flags: Map<DraftFile, number>, settings: Settings): Plan {
  const layout = draft.original?.layout;
  const nodes = depthFirst(treeOf(FORMAT, draft, layout?.tree, true));
  const folders = nodes.filter(({ file }) => !file);
  const { files, entryCount } = numberFiles(folders);
  const { ids, nextId, hasIndexIds } = assignIds(files, entryCount, settings.fileIds, layout);
  const { names, table } = nameTableOf(nodes, settings);
  const entriesStart = 2 * HEADER_SIZE + roundUp(folders.length * FOLDER_SIZE, BLOCK_SIZE);
  const namesStart = entriesStart + roundUp(entryCount * ENTRY_SIZE, BLOCK_SIZE);
  const dataStart = namesStart + table.length;

  const placement = new Placement(dataStart);
  const inTableOrder = files.map(({ file }) => file);
  const [mramSize, aramSize] = PRELOADS.map((preload) => {
    const start = placement.end;
    // Each part has an order of its own, so only its old files say whether that was the table's.
    const entries = draft.original?.entries.filter(({ attributes }) => attributes.preload === preload) ?? [];
    const part = inTableOrder.filter((file) => preloadOf(flags.get(file) as number) === preload);
    for (const file of inDataOrder(part, draft.original && { ...draft.original, entries })) {
      placement.add(file, BLOCK_SIZE);
    }
    return placement.startPart(BLOCK_SIZE) - start;
  });
  const size = placement.end;
  checkArchiveSize(FORMAT, size);
  if (layout) warn(nodes, files, ids, layout, settings);

  const head = new ByteWriter(settings.byteOrder);
  const offsetOf = (position: number): number => position - HEADER_SIZE;
  head.u32(wordOf(BIG_MAGIC)).u32(size).u32(HEADER_SIZE).u32(offsetOf(dataStart));
  // The size of the part on the disc stays 0: games do not need it, and gclib refuses an archive that has one.
  for (const word of [size - dataStart, mramSize, aramSize, 0]) head.u32(word);
  head.u32(folders.length).u32(HEADER_SIZE).u32(entryCount).u32(offsetOf(entriesStart));
  head.u32(table.length).u32(offsetOf(namesStart)).u16(nextId).u8(Number(hasIndexIds)).align(BLOCK_SIZE);

  let first = 0;
  for (const folder of folders) {
    const { tag, offset, folderHash } = names.get(folder) as Name;
    const count = folder.children.length + DOT_COUNT;
    head.u32(tag).u32(offset).u16(folderHash).u16(count).u32(first);
    first += count;
  }
  head.align(BLOCK_SIZE);

  const writeEntry = (id: number, name: typeof DOT, bits: number, target: number, length = FOLDER_SIZE): void => {
    head.u16(id).u16(name.hash);
    for (const word of [bits * 2 ** 24 + name.offset, target, length, 0]) head.u32(word);
  };
  const indexes = new Map(folders.map((folder, index) => [folder, index]));
  const parents = new Map<Node, number>();
  let position = 0;
  for (const [folder, index] of indexes) {
    for (const child of folder.children) {
      const { file, old } = child;
      const name = names.get(child) as Name;
      if (file) {
        writeEntry(ids[position++], name, flags.get(file) as number, placement.offsetOf(file) - dataStart, file.size);
      } else {
        writeEntry(NO_ID, name, old?.flags ?? FOLDER_FLAG, indexes.get(child) as number);
        parents.set(child, index);
      }
    }
    writeEntry(NO_ID, DOT, FOLDER_FLAG, index);
    writeEntry(NO_ID, DOT_DOT, FOLDER_FLAG, parents.get(folder) ?? NO_FOLDER);
  }
  return { size, head: head.align(BLOCK_SIZE).bytes(table).finish(), pieces: placement.pieces };
}
