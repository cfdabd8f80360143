// A tree that draws only the rows in view, as an archive may hold a hundred thousand entries.
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { showName, showSize } from '../display';
import { type DropTarget, dropProps } from '../drop';
import { Layers, type Row } from './row';

const ROW_HEIGHT = 30;
/** Enough to fill the tallest screen. */
const DRAWN_ROWS = 90;
const ROWS_ABOVE = 10;
const INDENT = 14;
/** Deeper rows are indented no further, so that their names stay in view. */
const MAX_INDENTS = 10;

interface TreeListProps<Item extends Row> {
  label: string;
  /** Those that are not inside a closed folder, from the top down. */
  rows: Item[];
  selected: Item | undefined;
  isOpen?(row: Item): boolean;
  onToggle?(row: Item): void;
  onSelect(id: string): void;
  onRemove?(row: Item): void;
  dropOn(row: Item): DropTarget;
}

export function TreeList<Item extends Row>(props: TreeListProps<Item>): VNode {
  const { label, rows, selected, isOpen, onToggle, onSelect, onRemove, dropOn } = props;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const position = selected ? rows.indexOf(selected) : 0;
  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - ROWS_ABOVE);

  useLayoutEffect(() => {
    const list = box.current as HTMLDivElement;
    const top = position * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
    setScrollTop(list.scrollTop);
  }, [selected?.id, position]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!selected || event.altKey) return;
    const page = Math.floor((box.current as HTMLDivElement).clientHeight / ROW_HEIGHT);
    const move = (step: number): void => onSelect(rows[Math.max(0, Math.min(rows.length - 1, position + step))].id);
    const isFolder = selected.kind !== 'file';
    const toggle = (): void => void (isFolder && onToggle?.(selected));
    const actions: Record<string, () => void> = {
      ArrowUp: () => move(-1),
      ArrowDown: () => move(1),
      PageUp: () => move(-page),
      PageDown: () => move(page),
      Home: () => move(-Infinity),
      End: () => move(Infinity),
      ArrowRight: () => (isFolder && isOpen?.(selected) ? move(1) : toggle()),
      ArrowLeft: () => (isFolder && isOpen?.(selected) ? toggle() : onSelect((selected.parent ?? selected).id)),
      Enter: toggle,
      Delete: () => onRemove?.(selected),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  };

  const onClick = (row: Item, { target }: MouseEvent): void => {
    onSelect(row.id);
    // A click opens a folder. Only its arrow closes it, so that it can be selected without hiding its files.
    if (row.kind !== 'file' && (!isOpen?.(row) || (target as Element).matches('.arrow'))) onToggle?.(row);
  };

  return (
    <div
      ref={box}
      class="entries"
      role="tree"
      aria-label={label}
      aria-activedescendant={selected && `${id}-${position}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {rows.slice(first, first + DRAWN_ROWS).map((row, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree takes the keys
          <div
            key={row.id}
            id={`${id}-${first + i}`}
            role="treeitem"
            class={`${row.kind} ${row.status ?? ''}`}
            aria-selected={row === selected}
            aria-level={row.depth + 1}
            aria-expanded={row.kind === 'file' ? undefined : isOpen?.(row)}
            title={showName(row.path || row.name)}
            style={{ height: `${ROW_HEIGHT}px`, paddingLeft: `${6 + Math.min(row.depth, MAX_INDENTS) * INDENT}px` }}
            onClick={(event) => onClick(row, event)}
            {...dropProps(dropOn(row))}
          >
            <span class="arrow" />
            <span class="name">{showName(row.name)}</span>
            <Layers ids={row.layers} />
            <span class="spacer" />
            {row.status && <span class={`mark ${row.status}`}>{row.status}</span>}
            <span class="size muted">{showSize(row.size)}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
