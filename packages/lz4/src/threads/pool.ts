// Worker threads that run an encoding kernel.
import { Worker } from 'node:worker_threads';
import { type Bytes, CodecError } from '@x/contract';
import type { Placement } from '../encoder';
import { OUTPUT } from '../kernels/encode-layout';
import type { Tuning } from '../levels';

/** The worker is handed the compiled kernel, so it needs no file of its own, and bundlers need no telling. */
const WORKER_SOURCE = `import('node:worker_threads').then(({ parentPort, workerData }) => {
  const { kernel, effort, variant, output } = workerData;
  let run, bytes;
  parentPort.on('message', ({ room, floor, start, end, memorySize }) => {
    if (!bytes || bytes.length < memorySize) {
      const memory = new WebAssembly.Memory({ initial: memorySize / 65536, maximum: memorySize / 65536 });
      run = new WebAssembly.Instance(kernel, { env: { memory } }).exports;
      bytes = new Uint8Array(memory.buffer);
    }
    bytes.set(room.subarray(0, end - floor), floor);
    run.begin(floor, start, end, effort, variant);
    let outputEnd = 0;
    while (!outputEnd) outputEnd = run.step();
    room.set(bytes.subarray(output, outputEnd), end - floor);
    parentPort.postMessage({ room, length: outputEnd - output }, [room.buffer]);
  });
});`;

export interface Encoded {
  /** Handed back, with the compressed block after the plain one. */
  readonly room: Bytes;
  readonly length: number;
}

interface Lane {
  readonly worker: Worker;
  readonly waiting: { resolve(encoded: Encoded): void; reject(error: unknown): void }[];
}

/** Workers start as they are needed, and keep the process alive only while they have work. */
export class Pool {
  private readonly lanes: Lane[] = [];
  private failure: unknown;

  constructor(
    private readonly size: number,
    private readonly kernel: WebAssembly.Module,
    private readonly tuning: Tuning,
  ) {}

  /** `room` holds the history, the plain block and space for the result. It is unusable until it comes back. */
  encode(room: Bytes, placement: Placement): Promise<Encoded> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const { worker, waiting } = this.leastBusy();
      waiting.push({ resolve, reject });
      worker.ref();
      worker.postMessage({ room, ...placement }, [room.buffer]);
    });
  }

  /** Stops the workers. Work that is not done fails with `reason`. */
  close(reason: unknown): void {
    this.failure ??= reason;
    for (const { worker, waiting } of this.lanes.splice(0)) {
      for (const { reject } of waiting.splice(0)) reject(reason);
      void worker.terminate();
    }
  }

  private leastBusy(): Lane {
    const [lane] = this.lanes.toSorted((a, b) => a.waiting.length - b.waiting.length);
    return lane && (!lane.waiting.length || this.lanes.length === this.size) ? lane : this.start();
  }

  private start(): Lane {
    const { effort, variant } = this.tuning;
    const workerData = { kernel: this.kernel, effort, variant, output: OUTPUT };
    // Without the parent's flags, so that its loaders and preloads do not run again.
    const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], workerData });
    const lane: Lane = { worker, waiting: [] };
    worker.on('message', (encoded: Encoded) => {
      lane.waiting.shift()?.resolve(encoded);
      if (!lane.waiting.length) worker.unref();
    });
    // A worker only computes, so what stops one is a lack of memory or of threads.
    const fail = (cause: unknown): void =>
      this.close(new CodecError('LIMIT', 'lz4', `a worker thread stopped (${cause}); try fewer threads`));
    for (const event of ['error', 'messageerror', 'exit']) worker.on(event, fail);
    this.lanes.push(lane);
    return lane;
  }
}
