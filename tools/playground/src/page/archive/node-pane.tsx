// The selected file or folder, with what can be done to it.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Contents } from '../contents';
import { counted, showName, showSize } from '../display';
import { dropProps } from '../drop';
import { layersText, RowHeading } from '../edit/row';
import { type Runner, useOutcome } from '../jobs';
import type { ViewProps } from '../view-props';
import { Pending, PickButton } from '../widgets';
import type { Actions } from './actions';
import { flatten, type TreeNode } from './tree';
import { ZipButton } from './zip-button';

/** A larger entry is read only when the user asks, not as the selection passes over it. */
const MAX_EAGER_SIZE = 0x1000000;

interface PaneProps extends Pick<ViewProps, 'onOpen'> {
  runner: Runner;
  node: TreeNode;
  actions: Actions;
}

function FileContents({ runner, node: { source = 0, size, name, path }, onOpen }: PaneProps): VNode {
  const [allowed, setAllowed] = useState<typeof source>();
  const wanted = size <= MAX_EAGER_SIZE || allowed === source;
  const reading = useOutcome(async () => {
    if (!wanted) return undefined;
    return new File([typeof source === 'number' ? await runner.run((jobs) => jobs.readEntry(source)) : source], name);
  }, [source, wanted]);

  const ask = (
    <button type="button" class="primary" onClick={() => setAllowed(source)}>
      Read {showSize(size)}
    </button>
  );
  return (
    <Contents
      file={reading.value}
      saveLabel="Save entry"
      onOpen={onOpen}
      placeholder={wanted ? <Pending outcome={reading} doing={`Reading ${showName(path)}`} /> : ask}
    />
  );
}

function FolderContents({ runner, node, actions }: PaneProps): VNode {
  const subfolder = useRef<HTMLInputElement>(null);
  if (node.status === 'removed') return <p class="empty">It will not be in the saved file, and nor will its files.</p>;
  return (
    <div class="folder-pane">
      <p>
        <b>{counted(node.count, 'file')}</b>, {showSize(node.size)}
      </p>
      <p class="muted">Drop files here to add them. A file replaces the entry of the same name.</p>
      <div class="row">
        <PickButton
          label="Add files…"
          multiple
          onPick={(files) => actions.add(node, files, subfolder.current?.value)}
        />
        <input key={node.id} ref={subfolder} aria-label="Subfolder" placeholder="in a subfolder (optional)" />
      </div>
      <ZipButton label="Save all as ZIP" runner={runner} name={node.name} nodes={() => flatten(node, () => true)} />
    </div>
  );
}

export function NodePane(props: PaneProps): VNode {
  const { node, actions } = props;
  const { change, kind, parent } = node;
  const isRemoved = node.status === 'removed';
  const detail =
    node.status === 'added' ? 'A new file is stored as you gave it, with no compression.' : layersText(node);
  return (
    <section class="card" aria-label="Selected entry" {...dropProps(actions.dropOn(node))}>
      <RowHeading row={node} detail={detail}>
        {parent && kind !== 'folder' && !isRemoved && (
          <PickButton label="Replace…" onPick={([file]) => actions.replace(node, file)} />
        )}
        {change && !isRemoved && (
          <button type="button" onClick={() => actions.revert(change.path)}>
            Undo change
          </button>
        )}
        {parent && (
          <button
            type="button"
            onClick={() => (isRemoved && change ? actions.revert(change.path) : actions.remove(node))}
          >
            {isRemoved ? `Restore ${change?.path === node.path ? '' : 'its folder'}` : 'Remove'}
          </button>
        )}
      </RowHeading>
      {kind === 'file' ? <FileContents {...props} /> : <FolderContents {...props} />}
    </section>
  );
}
