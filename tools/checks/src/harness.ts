// What every group of checks shares: the tally, scratch folders and child processes.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ROOT } from '@x/packaging/packages';
import { npmCommand } from '../../launcher/workspace.mjs';

/** Only there to catch a hang. */
export const TIME_LIMIT_MS = 300_000;

export const tally = { passed: 0, failed: 0, skipped: 0 };

export const SAMPLE_PATH = join(ROOT, 'tools/testkit/fixtures/units.xml');
export const readSample = (): Uint8Array<ArrayBuffer> => new Uint8Array(readFileSync(SAMPLE_PATH));

/** Runs one check and prints its outcome. A check fails by throwing. */
export async function check(name: string, body: () => unknown): Promise<void> {
  try {
    await body();
    tally.passed++;
    console.log(`ok    ${name}`);
  } catch (error) {
    tally.failed++;
    console.log(`FAIL  ${name}\n${(error as Error).message.trim().replace(/^/gm, '      ')}`);
  }
}

/** Records that something could not be checked here. */
export function skip(what: string): void {
  tally.skipped++;
  console.log(`!! SKIPPED: ${what}`);
}

/** Calls `work` for each item, one a core at a time. */
export async function inParallel<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const drain = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
}

export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

const scratchRoot = once(() => {
  const root = mkdtempSync(join(tmpdir(), 'xcodec-checks-'));
  process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  return root;
});

/** An empty folder outside the checkout, removed at exit. */
export function scratch(name: string): string {
  const folder = join(scratchRoot(), name.replace(/\W/g, '-'));
  mkdirSync(folder);
  return folder;
}

/** The environment of a user's process, with `additions`. */
export function userEnvironment(additions: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  // Through these, a child would find the checkout's packages or take it for its project.
  const { NODE_PATH, INIT_CWD, npm_config_local_prefix, npm_config_loglevel, ...env } = process.env;
  return { ...env, ...additions };
}

/** The path of the first of these programs that is on the `PATH`. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export interface RunOptions {
  /** In milliseconds. */
  timeout?: number;
  env?: NodeJS.ProcessEnv;
}

/** Runs a command with an empty stdin and returns its stdout. If it fails, the error holds all that it printed. */
export function run(cwd: string, [name, ...rest]: string[], options: RunOptions = {}): Promise<string> {
  const { command, args, shell } = name === 'npm' ? npmCommand(rest) : { command: name, args: rest, shell: false };
  const { timeout = TIME_LIMIT_MS } = options;
  const env = userEnvironment(options.env);
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout, shell, maxBuffer: Infinity }, (error, stdout) => {
      if (error) reject(new Error(`${error.killed ? 'Timed out. ' : ''}${error.message}${stdout}`));
      else resolve(stdout);
    }).stdin?.end();
  });
}
