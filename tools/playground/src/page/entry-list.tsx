// A list box that draws only the rows in view, as an archive may hold a hundred thousand entries.
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Listed } from '../worker/archive';
import { showName, showSize } from './display';

const ROW_HEIGHT = 32;
/** Enough to fill the tallest screen. */
const DRAWN_ROWS = 90;
const ROWS_ABOVE = 10;

interface EntryListProps {
  entries: Listed[];
  selected: Listed | undefined;
  onSelect(entry: Listed): void;
}

export function EntryList({ entries, selected, onSelect }: EntryListProps): VNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const position = selected ? entries.indexOf(selected) : 0;
  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - ROWS_ABOVE);

  useLayoutEffect(() => {
    const list = box.current as HTMLDivElement;
    const top = position * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
    setScrollTop(list.scrollTop);
  }, [entries, position]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor((box.current as HTMLDivElement).clientHeight / ROW_HEIGHT);
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const step = steps[event.key as keyof typeof steps];
    if (!step || !entries.length) return;
    event.preventDefault();
    onSelect(entries[Math.max(0, Math.min(entries.length - 1, position + step))]);
  };

  return (
    <div
      ref={box}
      class="entries"
      role="listbox"
      aria-label="Entries"
      aria-activedescendant={selected && `${id}-${selected.index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: `${entries.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {entries.slice(first, first + DRAWN_ROWS).map((entry, row) => {
          const path = showName(entry.path);
          const split = path.lastIndexOf('/') + 1;
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list box takes the keys
            <div
              key={entry.index}
              id={`${id}-${entry.index}`}
              role="option"
              aria-selected={entry === selected}
              aria-posinset={first + row + 1}
              aria-setsize={entries.length}
              title={path}
              style={{ height: `${ROW_HEIGHT}px` }}
              onClick={() => onSelect(entry)}
            >
              <span class="folder muted">{path.slice(0, split)}</span>
              <span class="name">{path.slice(split)}</span>
              <span class="size muted">{showSize(entry.size)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
