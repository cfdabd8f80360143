// The thread that runs cases. `Fuzzer` starts and watches it.
import { parentPort, workerData } from 'node:worker_threads';
import { campaign, DETECT, type Plan } from './campaign';
import type { Case, Finding, Tally } from './case';
import { check } from './check';
import { edges } from './edges';
import { checkBackends, formatOf, loadSides, type Sides } from './library';
import { readSeeds } from './seeds';
import { CaseSlot } from './slot';

/** A target stops at this many findings: by then they repeat. */
const MOST_FINDINGS = 5;

export interface Setup {
  readonly sides: Sides<string>;
  readonly seedFolders: readonly string[];
  readonly slot: SharedArrayBuffer;
}

export type Request = { readonly plan: Plan } | { readonly edges: string } | { readonly replay: Case };

export interface Report extends Tally {
  readonly findings: Finding[];
}

const setup = workerData as Setup;
const sides = await loadSides(setup.sides);
const files = readSeeds(setup.seedFolders);
const slot = new CaseSlot(setup.slot);

async function answer(request: Request): Promise<Report> {
  const findings: Finding[] = [];
  const run = async (trial: Case): Promise<unknown> => {
    slot.put(trial);
    try {
      const outcome = await check(sides, trial);
      if (!slot.holds(trial.input)) throw new Error('the input was changed');
      return outcome;
    } catch (error) {
      findings.push({ message: (error as Error)?.stack ?? String(error), case: slot.get() });
      return undefined;
    }
  };
  // Most cases end in an error, and its stack would cost more than the decoding.
  Error.stackTraceLimit = 'plan' in request ? 0 : 20;
  const stopped = (): boolean => findings.length >= MOST_FINDINGS;
  if ('plan' in request) return { ...(await campaign(sides, request.plan, files, run, stopped)), findings };
  if ('edges' in request) return { ...(await edges(formatOf(sides.node, request.edges), run, stopped)), findings };
  await run(request.replay);
  return { roundTrips: 0, accepted: 0, refused: 0, findings };
}

parentPort?.on('message', async (request: Request) => {
  // With nothing else to wait for, a promise that never settles ends the thread, which the watchdog sees.
  parentPort?.unref();
  const report = await answer(request);
  checkBackends(sides);
  parentPort?.postMessage(report);
  parentPort?.ref();
});
parentPort?.postMessage([...sides.node.formats.map(({ id }) => id), DETECT]);
