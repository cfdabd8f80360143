// The launcher behind the root npm scripts. It needs only Node and npm, and fetches the rest.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_global: 'false' };

/** Runs pnpm through npx, and ends this process if it fails. A quiet run shows its output only then. */
function pnpm(args, { quiet = false } = {}) {
  const { status, stdout, stderr, error } = spawnSync('npx', ['--yes', '--prefer-offline', packageManager, ...args], {
    cwd: root,
    env,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    maxBuffer: Infinity,
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${error ?? ''}`);
  process.exit(status ?? 1);
}

function turbo(args, options) {
  pnpm(['install', '--frozen-lockfile'], { quiet: true });
  pnpm(['exec', 'turbo', 'run', ...args, '--concurrency=100%'], options);
}

/** Starts a script where the user typed the command, and ends with its exit code. */
function start(nodeArgs) {
  const { status } = spawnSync(process.execPath, nodeArgs, { cwd: process.env.INIT_CWD, stdio: 'inherit' });
  process.exit(status ?? 1);
}

const tasks = {
  build: () => turbo(['build']),
  test: () => turbo(['test']),
  xcodec(args) {
    turbo(['build', '--filter=@x/cli'], { quiet: true });
    start([`${root}packages/cli/dist/xcodec.js`, ...args]);
  },
};

const [task, ...args] = process.argv.slice(2);
if (!Object.hasOwn(tasks, task)) {
  console.error(`usage: node tools/run.mjs ${Object.keys(tasks).join('|')} [ARGUMENT...]`);
  process.exit(2);
}
tasks[task](args);
