// How threads share out jobs: through a board of shared words, on which each room has a record.

// The board.
/** Changes whenever a job is added, which wakes a worker. Below 0, it tells all workers to stop. */
export const BELL = 0;
/** The index of the room whose job is wanted first. */
export const OLDEST = 1;
export const FIRST_RECORD = 2;

// A record.
export const STATE = 0;
export const RESULT = 1;
export const ARGUMENTS = 2;
export const RECORD_SIZE = ARGUMENTS + 5;

// A record's state. While a worker has the job, it is that worker's `threadId`, which is above 0.
export const DONE = 0;
export const WAITING = -1;

/** A kernel's functions. An encoder's entry only prepares, and `step` is then called until it has a result. */
export type Run = Record<string, (...args: number[]) => number>;

/**
 * Runs the job of `record`, and asks `mayGoOn` before each step. The result is 0 if that said no, or if the kernel left
 * its memory, as a decoder may on bad input.
 */
export async function perform(
  run: Run,
  entry: string,
  record: Int32Array,
  mayGoOn: () => Promise<boolean>,
): Promise<void> {
  try {
    let result = run[entry](...record.subarray(ARGUMENTS));
    while (!result && (await mayGoOn())) result = run.step();
    record[RESULT] = result;
  } catch {
    record[RESULT] = 0;
  }
}

/**
 * A worker takes the oldest job that waits, and does as `perform` does. It is handed the compiled kernel, so it needs no
 * file of its own, and bundlers need no telling.
 */
export const WORKER_SOURCE = `import('node:worker_threads').then(({ parentPort, threadId, workerData }) => {
  const { kernel, entry, memories, board, records } = workerData;
  const runs = memories.map((memory) => new WebAssembly.Instance(kernel, { env: { memory } }).exports);
  const take = () => {
    const oldest = Atomics.load(board, ${OLDEST});
    for (let i = 0; i < records.length; i++) {
      const index = (oldest + i) % records.length;
      if (Atomics.compareExchange(records[index], ${STATE}, ${WAITING}, threadId) === ${WAITING}) return index;
    }
    return -1;
  };
  for (let bell; (bell = Atomics.load(board, ${BELL})) >= 0; ) {
    const index = take();
    if (index < 0) {
      Atomics.wait(board, ${BELL}, bell);
      continue;
    }
    const [run, record] = [runs[index], records[index]];
    try {
      let result = run[entry](...record.subarray(${ARGUMENTS}));
      while (!result) result = run.step();
      record[${RESULT}] = result;
    } catch {
      record[${RESULT}] = 0;
    }
    Atomics.store(record, ${STATE}, ${DONE});
    parentPort.postMessage(index);
  }
});`;
