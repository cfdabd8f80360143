// The runtimes that the installed packages are tried on, and how to start a script in each.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { external, IS_LINUX_X64 } from '../externals';
import { once, run, scratch, TIME_LIMIT_MS, userEnvironment } from '../harness';

export interface Launcher {
  /** What comes before the script's path. */
  command: string[];
  env?: NodeJS.ProcessEnv;
  /** An empty drive for the checks to write to: its root as the runtime names it, and where we find its files. */
  drive?: { root: string; folder: string };
  /** Ends any process that the runtime keeps between scripts. */
  stop?(): Promise<unknown>;
}

export interface Runtime {
  name: string;
  isAvailable: boolean;
  isWindows?: boolean;
  /** Installs and sets up the runtime. */
  prepare(): Promise<Launcher>;
}

export const THIS_NODE: Runtime = {
  name: `Node ${process.versions.node}`,
  isAvailable: true,
  isWindows: process.platform === 'win32',
  prepare: async () => ({ command: [process.execPath] }),
};

export const NODE_24: Runtime = {
  name: 'Node 24',
  isAvailable: IS_LINUX_X64,
  prepare: once(async () => ({ command: [await external('node24'), '--throw-deprecation'] })),
};

export const BUN: Runtime = {
  name: 'Bun',
  isAvailable: IS_LINUX_X64,
  prepare: once(async () => ({ command: [await external('bun'), '--no-install'], env: { DO_NOT_TRACK: '1' } })),
};

export const DENO: Runtime = {
  name: 'Deno',
  isAvailable: IS_LINUX_X64,
  prepare: once(async () => ({
    command: [await external('deno'), 'run', '--allow-all', '--deny-net', '--cached-only'],
    env: { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: scratch('deno-cache') },
  })),
};

const WINE_RELAY = fileURLToPath(new URL('../../fixtures/wine-relay.cjs', import.meta.url));

async function prepareWine(): Promise<Launcher> {
  const [prefix, folder] = [scratch('wine-prefix'), scratch('wine-drive')];
  // The overrides keep Wine from offering to download .NET and a browser engine.
  const env = { WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=', LC_ALL: 'C.UTF-8' };
  const wine = { command: ['wine'], env };
  // Node refuses to start on Windows 7, which Wine reports by default. This also fills the prefix.
  const { status, stderr } = execute(wine, prefix, ['winecfg', '-v', 'win10']);
  if (status !== 0) throw new Error(`Wine did not start: ${stderr}`);
  symlinkSync(folder, join(prefix, 'dosdevices/m:'));
  return {
    command: ['wine', await external('windowsNode'), `Z:${WINE_RELAY}`],
    env,
    drive: { root: 'M:\\', folder },
    stop: () => run(prefix, ['wineserver', '--wait'], { env }),
  };
}

export const WINE: Runtime = {
  name: 'Windows Node under Wine',
  isAvailable: IS_LINUX_X64,
  isWindows: true,
  prepare: once(prepareWine),
};

export interface Result {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

const streamFolder = once(() => scratch('streams'));

/** Runs a script to its end. Its three streams are files, because Node under Wine cannot use a Unix pipe. */
export function execute({ command, env }: Launcher, cwd: string, args: string[], input?: Uint8Array): Result {
  const folder = mkdtempSync(join(streamFolder(), 'run-'));
  const [stdin, stdout, stderr] = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
  writeFileSync(stdin, input ?? '');
  const stdio = [openSync(stdin, 'r'), openSync(stdout, 'w'), openSync(stderr, 'w')];
  const options = { cwd, env: userEnvironment(env), stdio, timeout: TIME_LIMIT_MS };
  const { status, error } = spawnSync(command[0], [...command.slice(1), ...args], options);
  for (const descriptor of stdio) closeSync(descriptor);
  if (error) throw error;
  return { status, stdout: readFileSync(stdout), stderr: readFileSync(stderr, 'utf8') };
}
