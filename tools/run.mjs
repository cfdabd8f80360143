// The launcher behind the root npm scripts. It needs only Node and npm, and fetches the rest.
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from './launcher/test.mjs';
import { build, pnpm, ROOT } from './launcher/workspace.mjs';

const [task, ...args] = process.argv.slice(2);

/**
 * Starts Node where the user typed the command, and ends with its exit code.
 * @param {string[]} nodeArgs
 */
function start(nodeArgs) {
  const child = spawn(process.execPath, [...nodeArgs, ...args], { cwd: process.env.INIT_CWD, stdio: 'inherit' });
  // Ctrl-C reaches the child by itself. Staying until it has cleaned up keeps the prompt from coming back early.
  process.on('SIGINT', () => {});
  process.on('SIGTERM', () => child.kill());
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

/**
 * A task that builds, then runs a TypeScript program.
 * @param {string} path
 * @param {{ types?: boolean }} [options]
 * @returns {() => void}
 */
const tool = (path, options) => () => {
  build(options);
  start(['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href, join(ROOT, path)]);
};

/** @type {Record<string, () => void>} */
const tasks = {
  xcodec() {
    build();
    start([join(ROOT, 'packages/cli/dist/xcodec.js')]);
  },
  build: () => build({ types: true }),
  test() {
    build();
    test();
  },
  lint() {
    build({ types: true });
    const results = [pnpm(['exec', 'biome', 'check', '--error-on-warnings']), pnpm(['exec', 'tsc'])];
    process.exitCode = results.every(Boolean) ? 0 : 1;
  },
  check: tool('tools/checks/src/main.ts', { types: true }),
  tarballs: tool('tools/packaging/src/pack.ts', { types: true }),
  prepare: tool('tools/packaging/src/prepare.ts', { types: true }),
  playground: tool('tools/playground/src/main.ts'),
  bench: tool('tools/bench/src/main.ts'),
  fuzz: tool('tools/fuzz/src/main.ts'),
};

if (Object.hasOwn(tasks, task)) tasks[task]();
else {
  console.error(`usage: node tools/run.mjs ${Object.keys(tasks).join('|')} [ARGUMENT...]`);
  process.exitCode = 2;
}
