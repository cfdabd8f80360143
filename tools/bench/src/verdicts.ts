// Holds measurements against floors and goals.
import type { Row, Score } from './measure';
import type { Figure, Target } from './suite';

/** `undefined` where the peer, or its size, was not at hand. */
export type Verdict = boolean | undefined;

export function applies({ on, bytes }: Target, { file }: Row): boolean {
  return on === 'reference' || bytes !== undefined ? file.isReference : (on?.(file) ?? true);
}

/** The fastest of the target's peers in this row. */
export function rivalOf({ peer = [] }: Target, { peers }: Row): Score | undefined {
  const scores = [peer].flat().flatMap((name) => peers.get(name) ?? []);
  return scores.sort((a, b) => b.speed - a.speed)[0];
}

export function judge(target: Target, row: Row): Verdict {
  const { speed, size, bytes } = target;
  const { ours } = row;
  const rival = rivalOf(target, row);
  const verdicts: Verdict[] = [];
  if (bytes !== undefined) verdicts.push(ours.size === undefined ? undefined : ours.size <= bytes);
  if (speed !== undefined) verdicts.push(rival && ours.speed >= speed * rival.speed);
  if (size !== undefined) {
    if (ours.size === undefined || rival?.size === undefined) verdicts.push(undefined);
    else verdicts.push(size === 'smaller' ? ours.size < rival.size : ours.size <= size * rival.size);
  }
  if (verdicts.includes(false)) return false;
  return verdicts.includes(undefined) ? undefined : true;
}

/** `undefined` for a figure without a bound. */
export function judgeFigure({ value, atLeast, atMost }: Figure): Verdict {
  if (atLeast === undefined && atMost === undefined) return undefined;
  return value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
}
