// What a game may trip over in an edited archive.
import type { TreeNode } from '@x/archive/folder-tree';
import { show } from '@x/contract';
import { hasMoved, type Numbered } from './ids';
import type { Settings } from './options';
import type { Layout, RarcNode } from './read';

const hasCapitals = (text: string): boolean => /[A-Z]/.test(text);

/** `"a.bin"`, or `"a.bin" and 2 more`. */
function listOf(paths: readonly string[]): string {
  return show(paths[0]) + (paths.length > 1 ? ` and ${paths.length - 1} more` : '');
}

export function warn(
  nodes: readonly TreeNode<RarcNode>[],
  files: readonly Numbered[],
  ids: readonly number[],
  { tree, hasIndexIds }: Layout,
  { rootName, keepsRoot, onWarning }: Settings,
): void {
  if (!onWarning) return;
  const capitals = nodes.filter(({ old, text }) => !old && hasCapitals(text)).map(({ path }) => path);
  if (!keepsRoot && hasCapitals(rootName)) capitals.unshift(rootName);
  if (capitals.length && !tree.texts.some(hasCapitals)) {
    onWarning(
      `capitals in ${listOf(capitals)}: the original has none, and some games find only lower-case names; use lower case`,
    );
  }
  const renumbered = files.filter(({ old, givenId }, i) => old && givenId === undefined && old.id !== ids[i]);
  const moved = hasIndexIds ? files.filter(hasMoved) : [];
  if (renumbered.length) {
    onWarning(`new ids for ${listOf(renumbered.map(({ path }) => path))}: a game that asks by id gets other files`);
  } else if (moved.length) {
    const paths = listOf(moved.map(({ path }) => path));
    onWarning(`${paths} moved in the table: ids are kept, but a game that asks by index gets other files`);
  }
}
