// A batch on several threads. Each reads, codes and writes whole files, and takes the next from one shared queue.
import type { MessagePort, Worker } from 'node:worker_threads';
import { restOptimiser } from '../engine';
import type { Flags } from '../flags';
import { forwardLines, printLine } from '../io/reporter';
import { cleanUpOnSignals, closeLatch, createLatch, type Latch, stopWorker, useLatch } from '../io/signals';
import type { Source } from '../io/walk';
import { type Ending, type Lane, runLane, type Work } from './job';
import { startWorker } from './pool';

/** The commands that share their work. A function cannot go to another thread, so each thread makes its own. */
const COMMANDS = {
  compress: () => import('../commands/compress'),
  decompress: () => import('../commands/decompress'),
  extract: () => import('../commands/extract'),
  info: () => import('../commands/info'),
  test: () => import('../commands/test'),
};

/** Jobs are short if this many for each thread have been taken by the time that all workers have done one. */
const SHORT_JOBS_EACH = 4;

interface SharingCommand {
  createWork(flags: Flags, sources: readonly Source[], settings: unknown): Work<unknown> | Promise<Work<unknown>>;
}

export interface Sharing {
  command: keyof typeof COMMANDS;
  /** Plain data for the command's `createWork`. */
  settings?: unknown;
  /** About how many times longer the work takes than decoding as many bytes. */
  effort?: number;
  /** A name for each source. Those of one name are done in order on one thread, and with `undefined` all are. */
  families?(): readonly string[] | undefined;
}

interface Queue {
  /** The indexes of the sources, by family. */
  readonly groups: readonly (readonly number[])[];
  /** Shared: how many groups have been taken. */
  readonly taken: Int32Array;
}

/** What a worker is told. */
export interface Order extends Pick<Sharing, 'command' | 'settings'> {
  readonly lane: Lane;
  readonly queue: Queue;
  readonly latch: Latch;
}

type Endings<Result> = Map<number, Ending<Result> | undefined>;

/** What a worker says: any lines for standard error, `true` when its first job is over, and at last how all ended. */
type Report<Result> = string | true | Endings<Result>;

/** The indexes that fall to this thread, after those that are its `own` anyway. */
function* take({ groups, taken }: Queue, own: readonly number[] = []): Generator<number> {
  yield* own;
  for (let next = Atomics.add(taken, 0, 1); next < groups.length; next = Atomics.add(taken, 0, 1)) yield* groups[next];
}

function queueOf(indexes: readonly number[], families: readonly string[] | undefined): Queue {
  const groups = new Map<string | number, number[]>();
  for (const index of indexes) {
    const family = families?.[index] ?? index;
    if (!groups.get(family)?.push(index)) groups.set(family, [index]);
  }
  return { groups: [...groups.values()], taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

/** On a worker thread: does its share. */
export async function carryOut({ command, settings, lane, queue, latch }: Order, port: MessagePort): Promise<void> {
  useLatch(latch);
  // The only message that follows an order is the one to stop.
  port.removeAllListeners('message').on('message', stopWorker);
  forwardLines((text) => port.postMessage(text));
  const { createWork } = (await COMMANDS[command]()) as SharingCommand;
  const work = await createWork(lane.flags, lane.sources, settings);
  const indexes = take(queue);
  const { value: first } = indexes.next();
  const endings = await runLane(lane, work, first === undefined ? [] : [first]);
  port.postMessage(true);
  port.postMessage(new Map([...endings, ...(await runLane(lane, work, indexes))]));
}

/** Gives a worker its order, and resolves to the endings of its jobs. */
function engage<Result>(worker: Worker, order: Omit<Order, 'latch'>, onWarm: () => void): Promise<Endings<Result>> {
  const latch = createLatch();
  worker.postMessage({ ...order, latch } satisfies Order);
  process.once('exit', () => {
    worker.postMessage('stop');
    closeLatch(latch);
  });
  return new Promise((resolve, reject) => {
    worker.on('error', reject);
    worker.on('exit', () => reject(new Error('a worker thread stopped; try -T1')));
    worker.on('message', (report: Report<Result>) => {
      if (typeof report === 'string') printLine(report);
      else if (report === true) onWarm();
      else resolve(report);
    });
  });
}

/** Does all the jobs of `lane`, on this thread and on a worker for each of `meters`. */
export async function runCrew<Result>(
  lane: Lane,
  work: Work<Result>,
  { command, settings, families }: Sharing,
  meters: readonly Float64Array[],
): Promise<Endings<Result>> {
  const { sources } = lane;
  // First, since they take longer to start than the queue takes to make.
  const workers = meters.flatMap(() => startWorker() ?? []);
  const names = families?.();
  if (families && !names) return runLane(lane, work, sources.keys());

  // An error does not survive the trip to another thread, so the sources that have one stay here.
  const indexesWhere = (hasError: boolean) => [...sources.keys()].filter((i) => Boolean(sources[i].error) === hasError);
  const queue = queueOf(indexesWhere(false), names);
  cleanUpOnSignals();
  // Each worker adds an `exit` listener, and Node warns of more than ten.
  process.setMaxListeners(0);
  let cold = workers.length;
  const onWarm = (): void => {
    if (!--cold && Atomics.load(queue.taken, 0) >= SHORT_JOBS_EACH * (workers.length + 1)) restOptimiser();
  };
  const pending = new Set(
    workers.map((worker, i) => {
      const own = { ...lane, meter: meters[i], mustStayFree: false };
      const share = engage<Result>(worker, { command, settings, queue, lane: own }, onWarm);
      // A worker that fails matters only if it took a job, which shows below.
      share.catch(() => {});
      return share;
    }),
  );
  const endings = await runLane(lane, work, take(queue, indexesWhere(true)));
  for (const worker of workers) worker.ref();
  try {
    // A worker that is still starting has no job, and is not waited for.
    while (endings.size < sources.length) {
      const [share, theirs] = await Promise.any([...pending].map(async (one) => [one, await one] as const));
      pending.delete(share);
      for (const [index, ending] of theirs) endings.set(index, ending);
    }
  } catch (error) {
    throw (error as AggregateError).errors[0];
  } finally {
    for (const worker of workers) worker.unref();
  }
  return endings;
}
