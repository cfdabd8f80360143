import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { outcomeOf, type Runner } from '../jobs';
import { Problem, save } from '../widgets';
import type { TreeNode } from './tree';

interface ZipButtonProps {
  label: string;
  runner: Runner;
  name: string;
  /** Of these, it saves the files that are not removed. */
  nodes(): TreeNode[];
}

export function ZipButton({ label, runner, name, nodes }: ZipButtonProps): VNode {
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});
  const onClick = async (): Promise<void> => {
    setState({ busy: true });
    const members = nodes().flatMap(({ path, source, status }) =>
      source === undefined || status === 'removed' ? [] : [{ path, source }],
    );
    const { value, error } = await outcomeOf(runner.run((jobs) => jobs.zipEntries(members)));
    setState({ error });
    if (value) save(value, `${name}.zip`);
  };
  return (
    <>
      <button type="button" disabled={state.busy} onClick={onClick}>
        {state.busy ? 'Saving…' : label}
      </button>
      {state.error && <Problem message={state.error} />}
    </>
  );
}
