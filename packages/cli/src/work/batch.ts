// Runs a job for each input: side by side if asked, under one progress bar, and past any that fail.

import { codeOf } from '../errors';
import type { Flags } from '../flags';
import type { Gauge } from '../io/gauge';
import { type Input, nameOf, withInput } from '../io/input';
import { reportError, showsProgress, withProgress } from '../io/reporter';
import { isTerminal } from '../io/terminal';
import type { Source } from '../io/walk';
import { formatById } from '../registry';
import { perform, type Results, type Task } from './task';

/** From these input sizes a call may take long enough to be worth a worker's start. */
const LONG_FROM = { encode: 0x40000, examine: 0x40000, decode: 0x1000000 };

/** What a batch lends to the job for one input. */
export interface Job {
  readonly source: Source;
  readonly input: Input;
  /** How many threads this one job may use. */
  readonly threads: number;
  run<Call extends keyof Results>(task: Task<Call>): Promise<Results[Call]>;
  /** Counts bytes of the input as done. */
  advance(bytes: number): void;
}

export type Outcome<Result> = { source: Source } & ({ result: Result } | { error: unknown });

export interface Batch<Result> {
  sources: readonly Source[];
  flags: Flags;
  /** Results go to standard output, so they are made in order, and a terminal that shows them gets no bar. */
  usesStdout?: boolean;
  /** Answers `undefined` to pass over its input. */
  work(job: Job): Promise<Result | undefined>;
}

/** The outcomes in the order of the sources, without those passed over. Errors have been reported. */
export async function runBatch<Result>({
  sources,
  flags,
  usesStdout,
  work,
}: Batch<Result>): Promise<Outcome<Result>[]> {
  if (flags.format !== undefined) await formatById(flags.format);
  const threads = flags.threads === 0 ? (await import('node:os')).availableParallelism() : (flags.threads ?? 1);
  const lanes = usesStdout ? 1 : Math.min(threads, sources.length);
  const isShown = showsProgress(flags) && !(usesStdout && isTerminal(1));
  const isSized = flags.offset === undefined && sources.every(({ size, error }) => size !== undefined || error);
  const total = isSized ? sources.reduce((sum, { size = 0 }) => sum + size, 0) : undefined;
  const gauge: Gauge = { label: '', done: 0, total };
  const running = new Set<Source>();
  const relabel = (): void => {
    const [oldest] = running;
    if (oldest) gauge.label = nameOf(oldest.path);
  };

  // The main thread stays free when it has a bar to draw, or may have to answer Ctrl-C.
  const mustStayFree = isShown || sources.length > 1;
  const run: Job['run'] = async (task) => {
    const isInWorker = lanes > 1 || (mustStayFree && task.data.length >= LONG_FROM[task.call]);
    return isInWorker ? (await import('./pool')).performInWorker(task) : perform(task);
  };

  const attempt = async (source: Source): Promise<Outcome<Result> | undefined> => {
    let done = 0;
    const advance = (bytes: number): void => {
      done += bytes;
      gauge.done += bytes;
    };
    running.add(source);
    relabel();
    try {
      if (source.error) throw source.error;
      const result = await withInput(source.path, flags, (input) =>
        work({ source, input, threads: Math.floor(threads / lanes), run, advance }),
      );
      return result === undefined ? undefined : { source, result };
    } catch (error) {
      // A game's folder is mostly files of other kinds.
      if (source.isFound && codeOf(error) === 'UNKNOWN_FORMAT') return undefined;
      reportError(error, nameOf(source.path));
      return { source, error };
    } finally {
      running.delete(source);
      relabel();
      advance(Math.max(0, (source.size ?? 0) - done));
    }
  };

  const outcomes: (Outcome<Result> | undefined)[] = [];
  const queue = sources.entries();
  const lane = async (): Promise<void> => {
    for (const [index, source] of queue) outcomes[index] = await attempt(source);
  };
  await withProgress(isShown, gauge, () => Promise.all(Array.from({ length: lanes }, lane)));
  return outcomes.filter((outcome) => outcome !== undefined);
}
