// The frame of an editable file: a list, the selected item, and below them the changes with the button that saves.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { counted, showName } from '../display';
import { Problem, Warnings } from '../widgets';
import type { Change, Editor } from './editor';

/** A whole folder of new files would otherwise make every later action slow to draw. */
const MAX_LISTED = 200;

interface WorkbenchProps {
  name: string;
  editor: Omit<Editor, 'change'>;
  /** How to make a first change. */
  hint: string;
  /** Offered under the last action's error. */
  remedy?: ComponentChildren;
  onReveal(path: string): void;
  children: ComponentChildren;
}

function ChangeList({ editor, onReveal }: Pick<WorkbenchProps, 'editor' | 'onReveal'>): VNode {
  const { changes, revert } = editor;
  return (
    <ul class="change-list" aria-label="Changes">
      {changes.slice(-MAX_LISTED).map(({ path, kind, note }: Change) => (
        <li key={path}>
          <span class={`mark ${kind}`}>{kind}</span>
          <button type="button" class="link path" onClick={() => onReveal(path)}>
            {showName(path)}
          </button>
          {note && <span class="muted">{note}</span>}
          <button type="button" class="link" aria-label={`Undo ${showName(path)}`} onClick={() => revert(path)}>
            Undo
          </button>
        </li>
      ))}
      {changes.length > MAX_LISTED && (
        <li class="muted">and {counted(changes.length - MAX_LISTED, 'earlier change')}</li>
      )}
    </ul>
  );
}

export function Workbench({ name, editor, hint, remedy, onReveal, children }: WorkbenchProps): VNode {
  const { changes, report, isUnsaved, canUndo } = editor;
  const warnings = changes.flatMap(({ path, warnings = [] }) => warnings.map((message) => `${path}: ${message}`));
  const frame = useRef<HTMLDivElement>(null);
  // The shortcut is heard on the whole page, because a drop does not move the focus.
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
      const isTyping = (event.target as Element).matches('input:not([type="radio"], [type="checkbox"])');
      if (!isUndo || isTyping || frame.current?.closest('[hidden]')) return;
      event.preventDefault();
      editor.undo();
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <div class="stack" ref={frame}>
      <div class="browser">{children}</div>
      <section class="changes" aria-label="Saving">
        {report.error && <Problem message={report.error} />}
        {report.error && remedy}
        <Warnings messages={[...warnings, ...(report.warnings ?? [])]} />
        {changes.length > 0 && <ChangeList editor={editor} onReveal={onReveal} />}
        <div class="row">
          <span class="summary" role="status">
            {changes.length > 0 && <b>{counted(changes.length, isUnsaved ? 'unsaved change' : 'change')}. </b>}
            <span class="muted">
              {report.doing
                ? `${report.doing}…`
                : showName(report.done ?? (changes.length || report.error ? '' : hint))}
            </span>
          </span>
          <button type="button" disabled={!canUndo} onClick={editor.undo}>
            Undo last
          </button>
          <button type="button" class="primary" disabled={!changes.length} onClick={editor.save}>
            Save {showName(name)}
          </button>
        </div>
      </section>
    </div>
  );
}
