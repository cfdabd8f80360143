// Ctrl-C leaves no unfinished file, on any thread.
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let isTrapped = false;

/**
 * Makes Ctrl-C run the `exit` listeners, which remove unfinished files. Call it just before the first file is written:
 * from then on a signal has to wait for the event loop, where before it ends even a busy encoder at once.
 */
export function cleanUpOnSignals(): void {
  if (isTrapped) return;
  isTrapped = true;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      // Dying of the signal, not merely exiting, is what stops a shell's loop.
      process.once('exit', () => process.kill(process.pid, signal));
      process.exit(1);
    });
  }
}

/** Two flags that a worker thread shares with the main one. A process that exits runs no `exit` listener of a worker. */
export type Latch = Int32Array;
const [IS_WRITING, MUST_STOP] = [0, 1];
/** Milliseconds to wait for a worker to remove its file. Only a drive that hangs takes so long. */
const MAX_WAIT = 5000;

export function createLatch(): Latch {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

/** On the main thread: keeps a worker from starting another file, and waits until it has no unfinished one. */
export function closeLatch(latch: Latch): void {
  Atomics.store(latch, MUST_STOP, 1);
  Atomics.wait(latch, IS_WRITING, 1, MAX_WAIT);
}

let ownLatch: Latch | undefined;

/** On a worker thread: has `whileWriting` hold this latch. */
export function useLatch(latch: Latch): void {
  ownLatch = latch;
}

function release(latch: Latch): void {
  Atomics.store(latch, IS_WRITING, 0);
  Atomics.notify(latch, IS_WRITING);
}

/** Ends this worker thread. The latch is released last, when the other `exit` listeners have removed its file. */
export function stopWorker(): never {
  process.once('exit', () => ownLatch && release(ownLatch));
  process.exit();
}

/** Runs `write`, whose unfinished file is removed if the process is stopped meanwhile. */
export function whileWriting<Result>(write: () => Promise<Result>): Promise<Result> {
  const latch = ownLatch;
  if (!latch) {
    cleanUpOnSignals();
    return write();
  }
  Atomics.store(latch, IS_WRITING, 1);
  if (Atomics.load(latch, MUST_STOP)) stopWorker();
  return write().finally(() => release(latch));
}
