// Runs a suite's jobs and probes.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Commands, commandContender } from './commands';
import { warmHeap } from './heap';
import type { Contender, Figure, InputFile, Job, Probe } from './suite';
import { race } from './timing';

export const OURS = 'xcodec';

export interface Settings {
  readonly files: readonly InputFile[];
  readonly commands: Commands;
  /** For each contender on each file. */
  readonly seconds: number;
  /** The factor for recorded speeds, if it can be had. */
  scale(reference: InputFile): Promise<number | undefined>;
}

export interface Score {
  /** In the job's unit. */
  readonly speed: number;
  readonly size?: number;
  /** A recorded figure, scaled, and not a measurement of this run. */
  readonly recorded?: boolean;
}

/** One job on one file. */
export interface Row {
  readonly file: InputFile;
  readonly ours: Score;
  readonly peers: ReadonlyMap<string, Score>;
}

async function inFolder<Result>(work: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measureFile(job: Job, file: InputFile, settings: Settings, folder: string): Promise<Row | undefined> {
  const contest = await job.prepare(file);
  if (!contest) return undefined;
  const contenders = new Map<string, Contender>([[OURS, contest.ours]]);
  for (const [name, peer] of Object.entries(contest.peers ?? {})) if (peer) contenders.set(name, peer);
  if (contest.input && settings.commands[job.id]) {
    writeFileSync(join(folder, 'in'), contest.input);
    for (const [name, command] of Object.entries(settings.commands[job.id])) {
      contenders.set(name, commandContender(command, join(folder, 'in'), join(folder, 'out')));
    }
  }

  const timings = await race(contenders, settings.seconds, (name, error) => {
    if (name === OURS) throw error;
    console.error(`${job.id}: ${name} is left out on ${file.name}: ${error.message}`);
  });
  const scores = new Map<string, Score>();
  const amount = job.unit === 'calls/s' ? contest.amount : contest.amount / 1e6;
  for (const [name, { seconds, output, size }] of timings) {
    try {
      const selfChecked = output === undefined && typeof contenders.get(name) !== 'function';
      scores.set(name, { speed: amount / seconds, size: selfChecked ? size : contest.check(output, name) });
    } catch (error) {
      throw new Error(`${name} on ${file.name}: ${(error as Error).message}`, { cause: error });
    }
  }
  for (const [name, { speed, size }] of Object.entries(file.isReference ? (job.recorded ?? {}) : {})) {
    const scale = scores.has(name) ? undefined : await settings.scale(file);
    if (scale) scores.set(name, { speed: speed * scale, size, recorded: true });
  }
  const ours = scores.get(OURS) as Score;
  scores.delete(OURS);
  return { file, ours, peers: scores };
}

/** Throws if any contender's output is wrong. */
export function measureJob(job: Job, settings: Settings): Promise<Row[]> {
  return inFolder(async (folder) => {
    warmHeap();
    const rows: Row[] = [];
    for (const file of settings.files.filter(({ data }) => data.length <= (job.maxSize ?? Infinity))) {
      const row = await measureFile(job, file, settings, folder);
      if (row) rows.push(row);
    }
    return rows;
  });
}

export function measureProbe(probe: Probe, { files, commands }: Settings): Promise<Figure[]> {
  return inFolder((folder) => probe.run({ files, folder, commands: commands[probe.id] ?? {} }));
}
