// What the user can do to a node of the tree, as changes to the list of edits.
import type { Edit } from '../../worker/edits';
import { showName } from '../display';
import type { DropTarget } from '../drop';
import type { Editor } from '../edit/editor';
import type { Runner } from '../jobs';
import { prefixOf, type TreeNode } from './tree';

export interface Actions {
  replace(node: TreeNode, file: File): void;
  /** A file takes the place of an entry of its name. */
  add(folder: TreeNode, files: File[], subfolder?: string): void;
  remove(node: TreeNode): void;
  revert(path: string): void;
  dropOn(node: TreeNode): DropTarget;
}

/** The edits that are neither at `path` nor below it. */
const outside = (edits: Edit[], path: string): Edit[] =>
  edits.filter((edit) => edit.path !== path && !edit.path.startsWith(`${path}/`));

/** `onPut` is told of the first path that got new content. */
export function actionsOf(
  runner: Runner,
  editor: Editor,
  isFolder: (path: string) => boolean,
  onPut: (path: string) => void,
): Actions {
  const put = async (wanted: string[], files: File[]): Promise<void> => {
    let paths: string[] = [];
    const { value } = await editor.change(async (before) => {
      const edited = before.map(({ path }) => path);
      paths = await runner.run((jobs) => jobs.resolvePaths(wanted, edited));
      let edits = before;
      for (const [i, path] of paths.entries()) {
        const above = edits.find((edit) => path.startsWith(`${edit.path}/`));
        if (above) throw new Error(`${above.path} is ${above.content ? 'a file' : 'removed. Undo that first'}.`);
        if (isFolder(path)) throw new Error(`${path} is a folder, so a file cannot have that name.`);
        edits = [...outside(edits, path), { path, content: await runner.run((jobs) => jobs.snapshot(files[i])) }];
      }
      return edits;
    });
    if (value) onPut(paths[0]);
  };
  const replace: Actions['replace'] = (node, file) => put([node.path], [file]);
  const add: Actions['add'] = (folder, files, subfolder = '') => {
    const below = subfolder.split(/[/\\]/).filter((part) => part.trim());
    const paths = files.map(({ name }) => prefixOf(folder) + [...below, name].join('/'));
    put(paths, files);
  };

  return {
    replace,
    add,
    revert: editor.revert,
    remove(node) {
      if (!node.parent || node.status === 'removed') return;
      // What the original does not have is gone once its edits are.
      editor.change((edits) => [...outside(edits, node.path), ...(node.isNew ? [] : [{ path: node.path }])]);
    },
    dropOn: (node) => ({
      hint: `Drop to ${node.kind === 'file' ? 'replace' : 'add to'} ${showName(node.path || node.name)}`,
      onFiles(files) {
        const [file] = files;
        // A file that has an inner archive's own name is a new version of that archive.
        const isWhole = node.kind === 'file' || (node.kind === 'archive' && node.parent && file.name === node.name);
        if (isWhole && files.length === 1) replace(node, file);
        else add(node.kind === 'file' ? (node.parent as TreeNode) : node, files);
      },
    }),
  };
}
