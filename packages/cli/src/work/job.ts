// One input of a batch, from opening it to its outcome. This is the same on every thread.
import { createPause } from '@x/archive/progress';
import type { Lender } from '@x/codecs/internal';
import { codeOf, exitCodeOf } from '../errors';
import type { Flags } from '../flags';
import { type Input, nameOf, type Range, withInput } from '../io/input';
import { createLender } from '../io/memory';
import { reportError } from '../io/reporter';
import type { Source } from '../io/walk';
import { failureOf } from './findings';
import { perform, type Results, type Task } from './task';

/** From these input sizes a call may take long enough to be worth a worker's start. */
const LONG_FROM = { encode: 0x40000, examine: 0x40000, decode: 0x1000000 };

/** What a batch lends to the job for one input. The next job overwrites what this one has read and decoded. */
export interface Job {
  readonly source: Source;
  readonly input: Input;
  /** How many threads this one job may use. */
  readonly threads: number;
  /** Memory for what the input decodes to. */
  readonly lend: Lender;
  run<Call extends keyof Results>(task: Task<Call>): Promise<Results[Call]>;
  /** Counts bytes of the input as done. */
  advance(bytes: number): void;
}

/** Answers `undefined` to pass over its input. The result must be plain data, which can go to another thread. */
export type Work<Result> = (job: Job) => Promise<Result | undefined>;

/** Of a failure, which has been reported, all that is kept is its record for `--json` and its exit code. */
export type Ending<Result> = { result: Result } | { finding: object; exitCode: number };

export type Outcome<Result> = { source: Source } & Ending<Result>;

/** The places in a meter, which tells the progress bar how far one thread has come. */
export const [BYTES_DONE, CURRENT_SOURCE] = [0, 1];

export function createMeter(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT));
}

/** What one thread needs for its share of a batch. */
export interface Lane {
  readonly sources: readonly Source[];
  readonly flags: Flags;
  readonly range: Range;
  readonly threadsEach: number;
  readonly meter: Float64Array;
  /** Whether long calls go to a worker, because this thread has a bar to draw or may have to answer Ctrl-C. */
  readonly mustStayFree?: boolean;
}

/** Does the jobs for the sources at `indexes`, one after another. A source that is passed over has no ending. */
export async function runLane<Result>(
  { sources, range, threadsEach, meter, mustStayFree }: Lane,
  work: Work<Result>,
  indexes: Iterable<number>,
): Promise<Map<number, Ending<Result> | undefined>> {
  const [lendInput, lend] = [createLender(), createLender()];
  const run: Job['run'] = (task) =>
    mustStayFree && task.data.length >= LONG_FROM[task.call]
      ? import('./pool').then((pool) => pool.performInWorker(task))
      : perform(task, lend);
  const advance = (bytes: number): void => {
    meter[BYTES_DONE] += bytes;
  };
  const pause = sources.length > 1 ? createPause(undefined) : undefined;
  const endings = new Map<number, Ending<Result> | undefined>();
  for (const index of indexes) {
    const source = sources[index];
    const doneAfter = meter[BYTES_DONE] + (source.size ?? 0);
    meter[CURRENT_SOURCE] = index;
    try {
      if (source.error) throw source.error;
      const start = (input: Input) => work({ source, input, threads: threadsEach, lend, run, advance });
      const result = await withInput(source.path, range, start, lendInput);
      endings.set(index, result === undefined ? undefined : { result });
    } catch (error) {
      // A game's folder is mostly files of other kinds.
      const isSkipped = source.isFound && codeOf(error) === 'UNKNOWN_FORMAT';
      if (!isSkipped) reportError(error, nameOf(source.path));
      endings.set(
        index,
        isSkipped ? undefined : { finding: failureOf(source.path, error), exitCode: exitCodeOf(error) },
      );
    }
    meter[BYTES_DONE] = Math.max(meter[BYTES_DONE], doneAfter);
    await pause?.();
  }
  return endings;
}
