// The user's changes to one file: making them, taking them back, and saving the result.
import { useRef, useState } from 'preact/hooks';
import type { Edit, Effect, Rebuilt } from '../../worker/edits';
import { counted } from '../display';
import { type Outcome, outcomeOf } from '../jobs';
import { save } from '../widgets';
import { useUnsaved } from './unsaved';

export type Change<Kind extends Edit = Edit> = Kind & Effect;

interface Jobs<Kind extends Edit> {
  review(edits: Kind[]): Promise<(Effect | undefined)[]>;
  rebuild(edits: Kind[]): Promise<Rebuilt>;
}

/** How the last action went. */
export interface Report {
  doing?: string;
  done?: string;
  error?: string;
  warnings?: string[];
}

export interface Editor<Kind extends Edit = Edit> {
  readonly changes: Change<Kind>[];
  readonly report: Report;
  readonly isUnsaved: boolean;
  readonly canUndo: boolean;
  /** Moves to the edits that `next` makes of the present ones, unless the library refuses them. */
  change(next: (edits: Kind[]) => Kind[] | Promise<Kind[]>): Promise<Outcome<Report>>;
  /** Drops the change at one path. */
  revert(path: string): void;
  /** Takes back the last action. */
  undo(): void;
  save(): void;
}

export function useEditor<Kind extends Edit>(file: File, { review, rebuild }: Jobs<Kind>): Editor<Kind> {
  // The changes after each action. Actions wait for one another, so they read this and not the state of one render.
  const history = useRef<Change<Kind>[][]>([[]]).current;
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [saved, setSaved] = useState(history[0]);
  const [report, setReport] = useState<Report>({});
  const present = (): Change<Kind>[] => history[history.length - 1];
  const isUnsaved = present().length > 0 && present() !== saved;
  useUnsaved(file, isUnsaved);

  const act = (doing: string, work: () => Promise<Report>): Promise<Outcome<Report>> => {
    const acting = queue.current.then(async () => {
      setReport({ doing });
      const outcome = await outcomeOf(work());
      setReport(outcome.value ?? { error: outcome.error });
      return outcome;
    });
    queue.current = acting;
    return acting;
  };
  const change: Editor<Kind>['change'] = (next) =>
    act('Checking the change', async () => {
      const edits = await next(present());
      const effects = await review(edits);
      const changes = edits.flatMap((edit, i) => (effects[i] ? [{ ...edit, ...effects[i] }] : []));
      const idle = edits.filter((_, i) => !effects[i]).map(({ path }) => path);
      if (changes.length || present().length) history.push(changes);
      return { done: idle.length ? `Same as the original, so not a change: ${idle.join(', ')}` : undefined };
    });

  return {
    changes: present(),
    report,
    isUnsaved,
    canUndo: history.length > 1,
    change,
    revert: (path) => change((edits) => edits.filter((edit) => edit.path !== path)),
    undo: () =>
      act('Undoing', async () => {
        if (history.length > 1) history.pop();
        return {};
      }),
    save: () =>
      act('Rebuilding the file', async () => {
        const { blob, warnings } = await rebuild(present());
        save(blob, file.name);
        setSaved(present());
        return { done: `Saved to your downloads, ${counted(blob.size, 'byte')}`, warnings };
      }),
  };
}
