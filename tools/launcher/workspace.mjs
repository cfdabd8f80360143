// Installs and builds the workspace with nothing but Node and npm at hand.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.mjs';
import { requireNode } from './node-version.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const STATE = join(ROOT, '.turbo');
const STAMP = join(STATE, 'built.json');
/** All that a build reads or writes. */
const WATCHED = ['packages', 'tools/build', 'package.json', 'pnpm-lock.yaml', 'tsconfig.json', 'turbo.json'];
/** pnpm rewrites this file whenever it changes what is installed. */
const INSTALLED = 'node_modules/.modules.yaml';

/**
 * How to start npm. On Windows it is a batch file, which only a shell can start. The shell gets one quoted line,
 * because Node 24 warns when it is given separate arguments.
 * @param {string[]} args
 * @param {string} [platform]
 * @returns {{ command: string, args: string[], shell: boolean }}
 */
export function npmCommand(args, platform = process.platform) {
  if (platform !== 'win32') return { command: 'npm', args, shell: false };
  // Backslashes before the closing quote are doubled, or the last would escape it, as in "E:\".
  const quoted = args.map((arg) => `"${arg.replace(/\\+$/, '$&$&')}"`);
  return { command: ['npm', ...quoted].join(' '), args: [], shell: true };
}

/**
 * Runs npm, in the workspace unless `cwd` is given, and returns whether it succeeded.
 * A quiet run leaves stdin and stdout to the user's pipe, and shows its output only if it fails.
 * @param {string[]} npmArgs
 * @param {{ quiet?: boolean, cwd?: string }} [options]
 * @returns {boolean}
 */
export function npm(npmArgs, { quiet = false, cwd = ROOT } = {}) {
  const { command, args, shell } = npmCommand(npmArgs);
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_global: 'false', npm_config_dry_run: 'false' },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    maxBuffer: Infinity,
    shell,
  });
  if (status !== 0) process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${error ?? ''}`);
  return status === 0;
}

/**
 * The same for the pinned pnpm, which npm fetches.
 * @type {typeof npm}
 */
export function pnpm(args, options) {
  const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return npm(['exec', '--yes', '--prefer-offline', '--', packageManager, ...args], options);
}

/**
 * Installs the workspace's dependencies, and returns whether that succeeded.
 * @returns {boolean}
 */
export function install() {
  return pnpm(['install', '--frozen-lockfile'], { quiet: true });
}

/**
 * Changes whenever a watched file is added, removed or written.
 * @returns {string}
 */
function fingerprint() {
  const hash = createHash('sha256');
  const visit = (/** @type {string} */ path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) hash.update(`${path}\0${stats?.size}\0${stats?.mtimeMs}\0`);
    else for (const name of readdirSync(path)) if (!/^(node_modules|test|\..*)$/.test(name)) visit(join(path, name));
  };
  for (const path of [...WATCHED, INSTALLED]) visit(join(ROOT, path));
  return hash.digest('hex');
}

/**
 * Whether nothing has changed since the last build, and that build made declarations if `types` asks for them.
 * @param {{ types: boolean }} options
 * @returns {boolean}
 */
export function isBuilt({ types }) {
  const stamp = existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, 'utf8') || '{}') : {};
  return Boolean(stamp.types || !types) && stamp.fingerprint === fingerprint();
}

/**
 * Brings every package's `dist` up to date, or ends the process. Declarations take most of a build's time, and only
 * type checks and tarballs need them. When nothing has changed, this starts no process at all.
 * @param {{ types?: boolean }} [options]
 */
export function build({ types = false } = {}) {
  requireNode('build');
  if (isBuilt({ types })) return;
  mkdirSync(STATE, { recursive: true });
  // Both ends of `xcodec compress | xcodec decompress` arrive here at once.
  const built = withLock(join(STATE, 'build.lock'), () => {
    if (isBuilt({ types })) return true;
    if (process.stderr.isTTY) console.error('Installing and building xcodec. The next start will be immediate.');
    const turbo = ['exec', 'turbo', 'run', 'build', '--concurrency=100%', ...(types ? [] : ['--', '--no-dts'])];
    if (!install() || !pnpm(turbo, { quiet: true })) return false;
    writeFileSync(STAMP, JSON.stringify({ types, fingerprint: fingerprint() }));
    return true;
  });
  if (!built) process.exit(1);
}
