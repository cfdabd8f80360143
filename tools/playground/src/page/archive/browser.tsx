// An open archive: the tree with its filter, the selected entry, and the changes.
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Listing } from '../../worker/archive';
import { showCount, showSize } from '../display';
import { useEditor } from '../edit/editor';
import { TreeList } from '../edit/tree-list';
import { Workbench } from '../edit/workbench';
import type { Runner } from '../jobs';
import type { ViewProps } from '../view-props';
import { actionsOf } from './actions';
import { matcherOf } from './filter';
import { NodePane } from './node-pane';
import { buildTree, flatten, type TreeNode, withAncestors } from './tree';
import { ZipButton } from './zip-button';

/** An archive of no more entries than this starts with every folder open. */
const MAX_UNFOLDED = 100;
const HINT = 'Drop a file on an entry to replace it, or on a folder to add it.';
const PARTIAL_HINT = 'Still looking for archives and compression inside the entries…';

interface BrowserProps extends Pick<ViewProps, 'file' | 'onOpen'> {
  runner: Runner;
  listing: Listing;
  /** Whether the layers inside are still to come. Saying so must not move the rows, as a file may be on its way to one. */
  isPartial: boolean;
  /** Shown beside the filter. */
  children: VNode;
}

export function Browser({ file, runner, listing, isPartial, onOpen, children }: BrowserProps): VNode {
  const editor = useEditor(file, {
    review: (edits) => runner.run((jobs) => jobs.reviewEdits(edits)),
    rebuild: (edits) => runner.run((jobs) => jobs.rebuildArchive(edits)),
  });
  const [filter, setFilter] = useState('');
  const [picked, setPicked] = useState<string>();
  /** The folders that the user has opened or closed, by id. */
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const tree = useMemo(() => buildTree(file.name, listing, editor.changes), [listing, editor.changes]);
  const matches = useMemo(() => {
    const isMatch = matcherOf(filter);
    return filter ? tree.files.filter(({ path }) => isMatch(path)) : tree.files;
  }, [tree, filter]);

  const isOpen = ({ id, parent }: TreeNode): boolean => {
    const isAlone = !parent || parent.folders.length + parent.files.length === 1;
    return toggled.get(id) ?? (isAlone || filter !== '' || listing.entries.length <= MAX_UNFOLDED);
  };
  const rows = useMemo(
    () => flatten(tree.root, isOpen, filter ? withAncestors([tree.root, ...matches]) : undefined),
    [matches, toggled],
  );
  const selected = rows.find(({ id }) => id === picked) ?? rows.find(({ kind }) => kind === 'file') ?? tree.root;

  const reveal = (path: string): void => {
    const above = [...path.matchAll(/^|\//g)].map(({ index }) => [path.slice(0, index), true] as const);
    setToggled((before) => new Map([...before, ...above]));
    setFilter((before) => (matcherOf(before)(path) ? before : ''));
    setPicked(path);
  };
  const actions = actionsOf(runner, editor, (path) => tree.byId.get(path)?.kind === 'folder', reveal);
  const kept = useMemo(() => matches.filter(({ status }) => status !== 'removed'), [matches]);
  const size = useMemo(() => kept.reduce((sum, node) => sum + node.size, 0), [kept]);

  return (
    <Workbench name={file.name} editor={editor} hint={isPartial ? PARTIAL_HINT : HINT} onReveal={reveal}>
      <section class="card" aria-label="Entries">
        <div class="toolbar">
          <input
            type="search"
            aria-label="Filter"
            placeholder="Filter: a word, or *.xml"
            value={filter}
            onInput={(event) => {
              setFilter(event.currentTarget.value);
              setToggled(new Map());
            }}
          />
          {children}
        </div>
        <TreeList
          label="Entries"
          rows={rows}
          selected={selected}
          isOpen={isOpen}
          onToggle={(node) => setToggled(new Map(toggled).set(node.id, !isOpen(node)))}
          onSelect={setPicked}
          onRemove={actions.remove}
          dropOn={actions.dropOn}
        />
        <div class="toolbar foot">
          <span class="muted" role="status">
            {filter && `${showCount(kept.length)} of `}
            {showCount(tree.root.count)} {tree.root.count === 1 ? 'entry' : 'entries'}, {showSize(size)}
          </span>
          <span class="spacer" />
          {kept.length > 0 && (
            <ZipButton label="Save these as ZIP" runner={runner} name={file.name} nodes={() => kept} />
          )}
        </div>
      </section>
      <NodePane runner={runner} node={selected} actions={actions} onOpen={onOpen} />
    </Workbench>
  );
}
