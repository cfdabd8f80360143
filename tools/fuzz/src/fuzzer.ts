// Runs cases in a worker thread, and turns its hangs and deaths into findings.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { prepareSides, type Sides } from './library';
import { fixtureFolders } from './seeds';
import { CaseSlot } from './slot';
import type { Report, Request, Setup } from './worker';

const HEAP_MIB = 512;
const WATCH_INTERVAL_MS = 200;

export interface FuzzerOptions {
  /** Folders of valid files to mutate, besides the packages' fixtures. */
  readonly seedFolders?: readonly string[];
  /** Processor time, so that a busy machine raises no false alarm. */
  readonly hangSeconds?: number;
  /** Modules to compare in place of the product. */
  readonly sides?: Sides<string>;
}

export interface Fuzzer {
  /** Every format's id, and `detect`. */
  readonly targets: readonly string[];
  /** One request at a time. */
  run(request: Request): Promise<Report>;
  close(): Promise<void>;
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Resolves when the worker has loaded, with its targets. */
async function startWorker(workerData: Setup): Promise<[Worker, string[]]> {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MIB };
  const worker = new Worker(new URL('worker-start.mjs', import.meta.url), { execArgv: [], workerData, resourceLimits });
  return [worker, (await once(worker, 'message'))[0]];
}

/** The worker's report, or why there will be none. */
function watch(worker: Worker, slot: CaseSlot, hangSeconds: number): Promise<Report | string> {
  let [count, since] = [slot.count, processorSeconds()];
  let timer: NodeJS.Timeout;
  return new Promise<Report | string>((resolve) => {
    timer = setInterval(() => {
      if (slot.count !== count) [count, since] = [slot.count, processorSeconds()];
      else if (processorSeconds() - since > hangSeconds) resolve(`a hang: no answer in ${hangSeconds} s`);
    }, WATCH_INTERVAL_MS);
    worker.on('message', resolve);
    worker.on('error', (error: Error) => resolve(`a crash: ${error.stack ?? error}`));
    worker.on('exit', () => resolve('a hang: a promise never settled'));
  }).finally(() => {
    clearInterval(timer);
    for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
  });
}

export async function startFuzzer({ seedFolders = [], hangSeconds = 10, sides }: FuzzerOptions = {}): Promise<Fuzzer> {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-fuzz-'));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const slot = new CaseSlot();
    const setup: Setup = {
      sides: sides ?? (await prepareSides(join(folder, 'portable.mjs'))),
      seedFolders: [...fixtureFolders(), ...seedFolders],
      slot: slot.buffer,
    };
    let [worker, targets] = await startWorker(setup);
    return {
      targets,
      async run(request) {
        const before = slot.count;
        worker.postMessage(request);
        const answer = await watch(worker, slot, hangSeconds);
        if (typeof answer !== 'string') return answer;
        await worker.terminate();
        [worker] = await startWorker(setup);
        if (slot.count === before) throw new Error(answer);
        return { roundTrips: 0, accepted: 0, refused: 0, findings: [{ message: answer, case: slot.get() }] };
      },
      async close() {
        // Or the watchdog would take the end of a run in progress for a finding.
        worker.removeAllListeners('exit');
        await worker.terminate();
        removeFolder();
      },
    };
  } catch (error) {
    removeFolder();
    throw error;
  }
}
