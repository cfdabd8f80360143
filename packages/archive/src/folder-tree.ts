// The tree of folders that U8 and RARC write, and the rules for paths that SARC shares with them.
import { CodecError, show } from '@x/contract';
import type { Child } from './builder';
import { type Draft, type DraftFile, foldersOf } from './draft';
import { type StoredNode, type StoredTree, withSlashes } from './name-table';
import { encodeName, encodingFault, type NameEncoding, shapeFault } from './names';
import { MAX_NAME_SIZE } from './open';

export function upperAscii(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** The order of Nintendo's own archives: files before folders, each by upper-case name, so `_` follows the letters. */
export function compareLikeNintendo(a: Child, b: Child): number {
  if (a.isFolder !== b.isFolder) return a.isFolder ? 1 : -1;
  const [first, second] = [upperAscii(a.name), upperAscii(b.name)];
  return first < second ? -1 : Number(first > second);
}

/** Why a path cannot be written, if it cannot. */
export function pathFault(format: string, path: string, encoding: NameEncoding): string | undefined {
  const fault = shapeFault(path) ?? encodingFault(format, path, encoding);
  // No character takes more than three bytes for each of its UTF-16 units.
  if (fault || 3 * path.length <= MAX_NAME_SIZE) return fault;
  return encodeName(format, path, encoding).length > MAX_NAME_SIZE ? `it is over ${MAX_NAME_SIZE} bytes` : undefined;
}

const asFile = ({ path }: { path: string }) => ({ path: withSlashes(path), content: '' });

/** The folders that the original has, or that its paths pass through. */
function oldFoldersOf({ original }: Draft): Set<string> {
  const folders = original?.folders.map((path) => ({ path: withSlashes(path) })) ?? [];
  return new Set(foldersOf([...folders, ...(original?.entries.map(asFile) ?? [])]));
}

/** Refuses a path that is both a file and a folder, unless the original has it so. */
export function checkFilesAgainstFolders(format: string, draft: Draft): void {
  const folders = new Set([...draft.folders, ...foldersOf(draft.files.map(asFile))]);
  const clashes = draft.files.filter(({ path }) => folders.has(path));
  if (!clashes.length) return;
  const oldFolders = oldFoldersOf(draft);
  const clash = clashes.find(({ path, original }) => !original || !oldFolders.has(path));
  if (!clash) return;
  throw new CodecError('INVALID_PATH', format, `cannot write the path ${show(clash.path)}: it is a file and a folder`);
}

/** A file or a folder to be written. */
export interface TreeNode<Old extends StoredNode = StoredNode> {
  readonly text: string;
  /** A folder's ends in `/`. */
  readonly path: string;
  /** The original's node, if it has this one. */
  readonly old?: Old;
  /** Absent for a folder. */
  readonly file?: DraftFile;
  children: TreeNode<Old>[];
}

interface Tree<Old extends StoredNode> {
  readonly root: TreeNode<Old>;
  /** For each folder's path, the node that takes what is added there. */
  readonly homes: Map<string, TreeNode<Old>>;
}

function emptyTree<Old extends StoredNode>(): Tree<Old> {
  const root = { text: '', path: '', children: [] };
  return { root, homes: new Map([['', root]]) };
}

/** The nodes of the original that are still wanted, in their old order. */
function keptTree<Old extends StoredNode>(draft: Draft, { nodes, texts, paths, files }: StoredTree<Old>): Tree<Old> {
  const fileOf = new Map(draft.files.map((file) => [file.original && files[file.original.index], file]));
  const wanted = new Set(['', '/', ...draft.folders.map((path) => `${path}/`)]);
  const all = nodes.map((old, index): TreeNode<Old> => {
    return { text: texts[index], path: withSlashes(paths[index]), old, file: fileOf.get(index), children: [] };
  });
  const homes = new Map([['', all[0]]]);
  for (let index = 1; index < all.length; index++) {
    const node = all[index];
    const parent = all[nodes[index].parent];
    if (nodes[index].isFolder ? !wanted.has(node.path) : !node.file) continue;
    parent.children.push(node);
    // A folder named `.` has its parent's path, and takes its place.
    if (!node.file && (homes.get(node.path) ?? parent) === parent) homes.set(node.path, node);
  }
  return { root: all[0], homes };
}

/**
 * The root of the tree of a draft. What the `old` tree has keeps its order. A new folder goes at the end of its parent,
 * and so does a new file, unless `filesFirst` puts it after the last file there.
 */
export function treeOf<Old extends StoredNode>(
  format: string,
  draft: Draft,
  old: StoredTree<Old> | undefined,
  filesFirst: boolean,
): TreeNode<Old> {
  checkFilesAgainstFolders(format, draft);
  const { root, homes } = old ? keptTree(draft, old) : emptyTree<Old>();
  const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
  const makeFolder = (path: string): TreeNode<Old> => {
    const missing: string[] = [];
    let nearest = path;
    for (; !homes.has(nearest); nearest = parentOf(nearest)) missing.push(nearest);
    let parent = homes.get(nearest) as TreeNode<Old>;
    for (const next of missing.reverse()) {
      const folder = { text: next.slice(parent.path.length, -1), path: next, children: [] };
      parent.children.push(folder);
      homes.set(next, folder);
      parent = folder;
    }
    return parent;
  };

  // New folders are made in order of first mention, so an empty one stays ahead of those that were mentioned later.
  const oldFolders = oldFoldersOf(draft);
  const newFolders = draft.folders.filter((path) => !oldFolders.has(path)).map((path) => `${path}/`);
  const ranks = new Map(newFolders.map((path, rank) => [path, rank]));
  let made = 0;
  const waiting = new Map<TreeNode<Old>, TreeNode<Old>[]>();
  for (const file of draft.files) {
    if (file.original) continue;
    const folder = parentOf(file.path);
    while (made < (ranks.get(folder) ?? 0)) makeFolder(newFolders[made++]);
    const parent = makeFolder(folder);
    if (filesFirst && !waiting.has(parent)) waiting.set(parent, []);
    const siblings = waiting.get(parent) ?? parent.children;
    siblings.push({ text: file.path.slice(folder.length), path: file.path, file, children: [] });
  }
  for (const path of newFolders.slice(made)) makeFolder(path);
  for (const [parent, files] of waiting) {
    const { children } = parent;
    const place = children.map(({ file }) => file !== undefined).lastIndexOf(true) + 1;
    parent.children = [...children.slice(0, place), ...files, ...children.slice(place)];
  }
  return root;
}

/** Every node from `root` down, each followed at once by all that it holds. */
export function depthFirst<Old extends StoredNode>(root: TreeNode<Old>): TreeNode<Old>[] {
  const nodes: TreeNode<Old>[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
  }
  return nodes;
}

/** Both formats give a name's offset 24 bits. */
export function checkNameOffset(format: string, offset: number): void {
  if (offset < 2 ** 24) return;
  throw new CodecError('LIMIT', format, 'the names would take over 16 MiB; split the archive');
}
