// Runs a job for each input: on several threads if that pays, under one progress bar, and past any that fail.
import type { Flags } from '../flags';
import type { Gauge } from '../io/gauge';
import { nameOf, type Range } from '../io/input';
import { raiseExitCode, showsProgress, withProgress } from '../io/reporter';
import { statOf } from '../io/stat';
import { isTerminal } from '../io/terminal';
import type { Source } from '../io/walk';
import { formatById } from '../registry';
import type { Sharing } from './crew';
import { BYTES_DONE, CURRENT_SOURCE, createMeter, type Outcome, runLane, type Work } from './job';

// Work is estimated as the bytes that could be decoded in the same time.
/** Opening a file and making one. */
const COST_OF_FILE = 0x10000;
/** Another thread is started for each this much. On less, its start costs as much as it gains. */
const COST_OF_THREAD = 0x4000000;
/** The most threads that are used without being asked. More mostly wait for the drive. */
const MAX_UNASKED = 8;
/** Nor are they used to hold more than this much input in memory together. */
const MAX_HELD = 0x20000000;

export interface Batch<Result> {
  sources: readonly Source[];
  flags: Flags;
  /** The part of each file that is the input, if not the one that the flags give. */
  range?: Range;
  /** Results go to standard output, so they are made in order, and a terminal that shows them gets no bar. */
  usesStdout?: boolean;
  work: Work<Result>;
  /** How other threads can do the same work. */
  sharing?: Sharing;
}

function cores(): number {
  return (require('node:os') as typeof import('node:os')).availableParallelism();
}

/** Whether a value is given as `@PIPE`, which only one thread could read. */
function readsPipe({ option = [], key = '', iv = '' }: Flags): boolean {
  return [key, iv, ...option.map((pair) => pair.slice(pair.indexOf('=') + 1))].some((value) => {
    const stats = value.startsWith('@') ? statOf(value.slice(1)) : undefined;
    return stats && !stats.isFile() && !stats.isDirectory();
  });
}

/** The threads that the flags ask for, or else that the size of the work pays for. */
function threadsFor({ sources, flags, range = flags, sharing }: Batch<unknown>): number {
  if (flags.threads !== undefined) return flags.threads || cores();
  const sizes = sources.map(({ size = 0 }) => Math.min(size, range.length ?? Infinity));
  const cost = (sharing?.effort ?? 1) * sizes.reduce((sum, size) => sum + size + COST_OF_FILE, 0);
  if (cost < COST_OF_THREAD) return 1;
  const largest = sources.length > 1 ? sizes.reduce((a, b) => Math.max(a, b)) : 0;
  return Math.min(cores(), MAX_UNASKED, 1 + Math.floor(cost / COST_OF_THREAD), Math.ceil(MAX_HELD / largest));
}

/** The outcomes in the order of the sources, without those passed over. Errors have been reported. */
export async function runBatch<Result>(batch: Batch<Result>): Promise<Outcome<Result>[]> {
  const { sources, flags, range = flags, usesStdout, work, sharing } = batch;
  if (flags.format !== undefined) await formatById(flags.format);
  const areFiles = sources.every(({ size, error }) => size !== undefined || error);
  const threads = threadsFor(batch);
  const lanes = usesStdout || !areFiles || readsPipe(flags) ? 1 : Math.min(threads, sources.length);
  const isShown = showsProgress(flags) && !(usesStdout && isTerminal(1));
  const meters = Array.from({ length: Math.max(1, lanes) }, createMeter);
  const gauge: Gauge = {
    get label() {
      return nameOf(sources[Math.max(...meters.map((meter) => meter[CURRENT_SOURCE]))].path);
    },
    get done() {
      return meters.reduce((sum, meter) => sum + meter[BYTES_DONE], 0);
    },
    total: areFiles && range.offset === undefined ? sources.reduce((sum, { size = 0 }) => sum + size, 0) : undefined,
  };
  const threadsEach = Math.floor(threads / meters.length);
  const lane = { sources, flags, range, threadsEach, meter: meters[0], mustStayFree: isShown || sources.length > 1 };
  const endings = await withProgress(isShown, gauge, async () =>
    sharing && lanes > 1
      ? (await import('./crew')).runCrew(lane, work, sharing, meters.slice(1))
      : runLane(lane, work, sources.keys()),
  );
  return sources.flatMap((source, index) => {
    const ending = endings.get(index);
    if (ending && 'exitCode' in ending) raiseExitCode(ending.exitCode);
    return ending ? { source, ...ending } : [];
  });
}
