// An archive's listing as a tree of rows, with the user's changes laid over it.
import type { Listing, Member } from '../../worker/archive';
import type { Change } from '../edit/editor';
import type { Row } from '../edit/row';

export interface TreeNode extends Row {
  readonly parent?: TreeNode;
  readonly folders: TreeNode[];
  readonly files: TreeNode[];
  /** Where a file's bytes are. */
  readonly source?: Member['source'];
  /** The change that gives it its status: its own, or the removal of a folder above it. */
  readonly change?: Change;
  /** Whether the original does not have it. */
  isNew?: boolean;
  /** The files in it, at any depth, that are not removed. */
  count: number;
}

export interface Tree {
  readonly root: TreeNode;
  /** Every file, also the removed ones. */
  readonly files: TreeNode[];
  readonly byId: ReadonlyMap<string, TreeNode>;
}

/** What the paths inside a folder start with. */
export const prefixOf = ({ parent, path }: TreeNode): string => (parent ? `${path}/` : '');

export function buildTree(name: string, listing: Listing, changes: readonly Change[]): Tree {
  const changeAt = new Map(changes.map((change) => [change.path, change]));
  const nested = new Map(listing.nested.map(({ path, layers }) => [path, layers]));
  const empty = () => ({ folders: [], files: [], size: 0, count: 0 });
  const root: TreeNode = { ...empty(), id: '', name, path: '', kind: 'archive', depth: 0, layers: listing.layers };
  const byId = new Map([['', root]]);
  const byPrefix = new Map([['', root]]);
  const files: TreeNode[] = [];
  let isPastOriginal = false;

  const add = (parent: TreeNode, path: string, fields: Pick<TreeNode, 'kind' | 'layers' | 'source'>): TreeNode => {
    const change = parent.status === 'removed' ? parent.change : changeAt.get(path);
    const id = byId.has(path) ? `${path}\0${byId.size}` : path;
    const own = path.slice(path.lastIndexOf('/') + 1);
    const node: TreeNode = { ...empty(), ...fields, id, name: own, path, parent, depth: parent.depth + 1, change };
    node.status = change?.kind;
    node.isNew = isPastOriginal && !nested.has(path);
    byId.set(id, node);
    (node.kind === 'file' ? parent.files : parent.folders).push(node);
    for (let above: TreeNode | undefined = parent; change && above; above = above.parent) above.status ??= 'changed';
    return node;
  };
  /** The folder that holds `path`, made if need be. There is none inside an archive that is replaced whole. */
  const parentOf = (path: string): TreeNode | undefined => {
    const known = byPrefix.get(path.slice(0, path.lastIndexOf('/') + 1));
    if (known) return known;
    let folder = root;
    for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
      const inner = path.slice(0, end);
      const layers = nested.get(inner);
      if (layers && changeAt.get(inner)?.content) return undefined;
      folder =
        byPrefix.get(`${inner}/`) ?? add(folder, inner, { kind: layers ? 'archive' : 'folder', layers: layers ?? [] });
      byPrefix.set(`${inner}/`, folder);
    }
    return folder;
  };
  const addFile = (path: string, size: number, layers: string[], source: Member['source']): void => {
    const parent = parentOf(path);
    if (!parent) return;
    const file = add(parent, path, { kind: 'file', layers, source });
    file.size = size;
    files.push(file);
    for (let above: TreeNode | undefined = parent; file.status !== 'removed' && above; above = above.parent) {
      above.size += size;
      above.count++;
    }
  };

  for (const folder of listing.folders) parentOf(`${folder}/`);
  for (const { id, path, size, layers } of listing.entries) {
    const content = changeAt.get(path)?.content;
    addFile(path, content?.size ?? size, layers, content ?? id);
  }
  isPastOriginal = true;
  for (const { path, content } of changes) {
    if (content && byId.get(path)?.kind !== 'file') addFile(path, content.size, nested.get(path) ?? [], content);
  }
  return { root, files, byId };
}

/** These nodes and all the folders above them. */
export function withAncestors(nodes: TreeNode[]): Set<TreeNode> {
  const all = new Set<TreeNode>();
  for (const node of nodes) {
    for (let at: TreeNode | undefined = node; at && !all.has(at); at = at.parent) all.add(at);
  }
  return all;
}

/** `top` and what is in its open folders, from the top down and folders first. With `only`, no node outside that. */
export function flatten(top: TreeNode, isOpen: (node: TreeNode) => boolean, only?: Set<TreeNode>): TreeNode[] {
  const rows: TreeNode[] = [];
  const stack = [top];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (only && !only.has(node)) continue;
    rows.push(node);
    if (node.kind === 'file' || !isOpen(node)) continue;
    for (const child of [...node.folders, ...node.files].reverse()) stack.push(child);
  }
  return rows;
}
