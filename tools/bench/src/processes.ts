// The benchmark is two processes: one measures, and its parent runs outside commands for it. A process that starts
// another has all its pages write-protected by the fork, and would pay for that in its next timing.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { KEEP_FREED_MEMORY } from './heap';
import { now } from './timing';

const TIMEOUT_SECONDS = 120;

let isMeasuring = false;

export interface Finished {
  /** Why it failed, if it did. */
  readonly failure?: string;
  readonly stdout: string;
  readonly seconds: number;
}

/** Runs a command line from this process. */
export function runHere(line: string): Finished {
  // The time-out ends only the shell, so a simple command takes the shell's place.
  const prefix = process.platform === 'win32' || /[;&|()]|^\w+=/.test(line) ? '' : 'exec ';
  const options = { shell: true, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: TIMEOUT_SECONDS * 1000 } as const;
  const start = now();
  const { error, status, stdout, stderr } = spawnSync(prefix + line, options);
  const failure = error || status !== 0 ? `${line} failed: ${error?.message ?? stderr.trim()}` : undefined;
  return { failure, stdout, seconds: now() - start };
}

/** Runs a command line from the parent process, one at a time. */
export async function runAside(line: string): Promise<Finished> {
  if (!isMeasuring) return runHere(line);
  process.send?.(line);
  return (await once(process, 'message'))[0];
}

/** Starts this program again as the measuring process, which runs `main`. */
export async function inMeasuringProcess(main: () => Promise<void>): Promise<void> {
  if (process.send) {
    isMeasuring = true;
    // Whole processes that a probe starts are measured as a user would start them.
    delete process.env.GLIBC_TUNABLES;
    return main();
  }
  const child = fork(process.argv[1], process.argv.slice(2), {
    execArgv: [...process.execArgv, '--expose-gc'],
    env: { ...process.env, GLIBC_TUNABLES: KEEP_FREED_MEMORY },
  });
  child.on('message', (line: string) => child.send(runHere(line)));
  process.on('SIGTERM', () => child.kill());
  process.exitCode = (await once(child, 'exit'))[0] ?? 1;
}
