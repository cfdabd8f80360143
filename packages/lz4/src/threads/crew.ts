// Runs a kernel's jobs on several threads, and gives them back in order. Each job has a room: a kernel's memory that all
// threads share. So a block is read, coded and written where it lies, without a copy.
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Kernel } from '@x/kernel/host';
import { releaseMemory, type SharedMemory, sharedModule, takeMemory } from '@x/kernel/shared';
import {
  ARGUMENTS,
  BELL,
  DONE,
  FIRST_RECORD,
  OLDEST,
  perform,
  RECORD_SIZE,
  RESULT,
  type Run,
  STATE,
  WAITING,
  WORKER_SOURCE,
} from './board';

/** A thread has its next job at hand when it finishes one. */
const ROOMS_A_THREAD = 2;

export interface Staffing {
  readonly threads: number;
  /** Whether the calling thread is one of them. It then does a job whenever it would have to wait for one. */
  readonly joinsIn: boolean;
}

/** `undefined` if the system or Node's permissions allow no worker. */
function startWorker(workerData: object): Worker | undefined {
  try {
    // Without the parent's flags, so that its loaders and preloads do not run again. It prints nothing, and piping
    // its output to the parent's would add listeners to that, of which Node warns from eleven on.
    return new Worker(WORKER_SOURCE, { eval: true, execArgv: [], stdout: true, stderr: true, workerData });
  } catch {
    return undefined;
  }
}

/** Workers start as they are needed, and keep the process alive only while they are waited for. */
export class Crew {
  private readonly board: Int32Array;
  private readonly records: Int32Array[];
  private readonly runs: Run[] = [];
  /** By their `threadId`. */
  private readonly workers = new Map<number, Worker>();
  private workersToStart: number;
  private joinsIn: boolean;
  private oldest = 0;
  private jobs = 0;
  private wake: (() => void) | undefined;
  private closed: { reason: unknown } | undefined;

  /** `entry` names the kernel's function that starts a job. `undefined` without WebAssembly or shared memory. */
  static open(kernel: Kernel<unknown>, entry: string, roomSize: number, staffing: Staffing): Crew | undefined {
    const module = sharedModule(kernel);
    const rooms: SharedMemory[] = [];
    const wanted = ROOMS_A_THREAD * staffing.threads - (staffing.joinsIn ? 1 : 0);
    while (module && rooms.length < wanted) {
      const room = takeMemory(roomSize);
      if (!room) break;
      rooms.push(room);
    }
    return module && rooms.length ? new Crew(module, entry, rooms, staffing) : undefined;
  }

  private constructor(
    private readonly kernel: WebAssembly.Module,
    private readonly entry: string,
    private readonly rooms: readonly SharedMemory[],
    { threads, joinsIn }: Staffing,
  ) {
    const recordAt = (index: number): number => FIRST_RECORD + index * RECORD_SIZE;
    this.board = new Int32Array(new SharedArrayBuffer(recordAt(rooms.length) * Int32Array.BYTES_PER_ELEMENT));
    this.records = rooms.map((_, index) => this.board.subarray(recordAt(index), recordAt(index + 1)));
    this.joinsIn = joinsIn;
    this.workersToStart = joinsIn ? threads - 1 : threads;
  }

  get isFull(): boolean {
    return this.jobs === this.rooms.length;
  }

  /** The room to fill for the next `add`. */
  get nextRoom(): SharedMemory {
    this.checkOpen();
    return this.rooms[this.indexOf(this.jobs)];
  }

  /** Adds the job in `nextRoom`. Without arguments there is nothing to run, and the room only keeps its place. */
  add(args?: readonly number[]): void {
    const record = this.records[this.indexOf(this.jobs++)];
    if (!args) return;
    record.set(args, ARGUMENTS);
    Atomics.store(record, STATE, WAITING);
    // The mask keeps it from turning negative, which is the order to stop.
    Atomics.store(this.board, BELL, (this.board[BELL] + 1) & 0x7fffffff);
    Atomics.notify(this.board, BELL, 1);
    if (this.workersToStart && this.jobs > this.workers.size + (this.joinsIn ? 1 : 0)) this.hire();
  }

  /** The result of the oldest job. Its room is then free for `nextRoom` to give out again. */
  async finish(): Promise<number> {
    const record = this.records[this.oldest];
    for (this.checkOpen(); Atomics.load(record, STATE) !== DONE; this.checkOpen()) {
      const index = this.joinsIn ? this.claim() : undefined;
      await (index === undefined ? this.sleep() : this.work(index));
    }
    this.oldest = this.indexOf(1);
    this.jobs--;
    Atomics.store(this.board, OLDEST, this.oldest);
    return record[RESULT];
  }

  /** Stops the workers and gives up the rooms. A pending `finish` fails with `reason`. */
  close(reason?: unknown): void {
    if (this.closed) return;
    this.closed = { reason };
    Atomics.store(this.board, BELL, -1);
    Atomics.notify(this.board, BELL);
    for (const [index, record] of this.records.entries()) {
      const state = Atomics.compareExchange(record, STATE, WAITING, DONE);
      const release = (): void => releaseMemory(this.rooms[index]);
      const holder = this.workers.get(state);
      if (holder) holder.once('exit', release);
      else release();
    }
    for (const worker of this.workers.values()) void worker.terminate();
    this.wake?.();
  }

  private checkOpen(): void {
    if (this.closed) throw this.closed.reason;
  }

  /** The index of the room that is so many places after the oldest. */
  private indexOf(places: number): number {
    return (this.oldest + places) % this.rooms.length;
  }

  /** Takes the oldest job that waits, and returns its room's index. No other thread needs to know that it is not done. */
  private claim(): number | undefined {
    for (let places = 0; places < this.jobs; places++) {
      const index = this.indexOf(places);
      if (Atomics.compareExchange(this.records[index], STATE, WAITING, DONE) === WAITING) return index;
    }
    return undefined;
  }

  /** Does a job on this thread. At a high level that takes seconds, so the event loop turns between its steps. */
  private work(index: number): Promise<void> {
    const env = { memory: this.rooms[index].memory };
    this.runs[index] ??= new WebAssembly.Instance(this.kernel, { env }).exports as Run;
    return perform(this.runs[index], this.entry, this.records[index], () => setImmediate().then(() => !this.closed));
  }

  /** Waits until a worker has finished a job or has stopped. */
  private async sleep(): Promise<void> {
    for (const worker of this.workers.values()) worker.ref();
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    for (const worker of this.workers.values()) worker.unref();
  }

  private hire(): void {
    const { kernel, entry, board, records } = this;
    const memories = this.rooms.map(({ memory }) => memory);
    const worker = startWorker({ kernel, entry, memories, board, records });
    if (!worker) {
      this.takeOver();
      return;
    }
    const { threadId } = worker;
    this.workersToStart--;
    this.workers.set(threadId, worker);
    worker.on('message', () => this.wake?.());
    // A worker only computes, so what stops one is a lack of memory or of threads. `exit` follows.
    worker.on('error', () => {});
    worker.on('exit', () => {
      this.workers.delete(threadId);
      for (const record of records) Atomics.compareExchange(record, STATE, threadId, WAITING);
      this.takeOver();
    });
    worker.unref();
  }

  /** A worker is missing, so this thread does its share. */
  private takeOver(): void {
    this.workersToStart = 0;
    this.joinsIn = true;
    this.wake?.();
  }
}
