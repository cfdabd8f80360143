// Installs and builds the workspace with nothing but Node and npm at hand.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const STATE = join(ROOT, '.turbo');
const STAMP = join(STATE, 'built.json');
/** All that a build reads or writes. */
const WATCHED = ['packages', 'tools/build', 'package.json', 'pnpm-lock.yaml', 'tsconfig.json', 'turbo.json'];
/** pnpm rewrites this file whenever it changes what is installed. */
const INSTALLED = 'node_modules/.modules.yaml';

/**
 * Runs npm in the workspace and returns whether it succeeded.
 * A quiet run leaves stdin and stdout to the user's pipe, and shows its output only if it fails.
 * @param {string[]} args
 * @param {{ quiet?: boolean }} [options]
 * @returns {boolean}
 */
export function npm(args, { quiet = false } = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const { status, stdout, stderr, error } = spawnSync('npm', shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: ROOT,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_global: 'false' },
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
 * Brings every package's `dist` up to date, or ends the process. Declarations take most of a build's time, and only
 * type checks and tarballs need them. When nothing has changed, this starts no process at all.
 * @param {{ types?: boolean }} [options]
 */
export function build({ types = false } = {}) {
  const isCurrent = () => {
    const stamp = existsSync(STAMP) && JSON.parse(readFileSync(STAMP, 'utf8') || '{}');
    return (stamp.types || !types) && stamp.fingerprint === fingerprint();
  };
  if (isCurrent()) return;
  mkdirSync(STATE, { recursive: true });
  // Both ends of `xcodec compress | xcodec decompress` arrive here at once.
  const built = withLock(join(STATE, 'build.lock'), () => {
    if (isCurrent()) return true;
    if (process.stderr.isTTY) console.error('Installing and building xcodec. The next start will be immediate.');
    const turbo = ['exec', 'turbo', 'run', 'build', '--concurrency=100%', ...(types ? [] : ['--', '--no-dts'])];
    if (!pnpm(['install', '--frozen-lockfile'], { quiet: true }) || !pnpm(turbo, { quiet: true })) return false;
    writeFileSync(STAMP, JSON.stringify({ types, fingerprint: fingerprint() }));
    return true;
  });
  if (!built) process.exit(1);
}
