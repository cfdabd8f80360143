// The launcher behind the root npm scripts. It needs only Node and npm, and fetches the rest.
import { join } from 'node:path';
import { requireNode } from './launcher/node-version.mjs';
import { start, startTypeScript } from './launcher/start.mjs';
import { test } from './launcher/test.mjs';
import { build, install, pnpm, ROOT } from './launcher/workspace.mjs';

const [task, ...args] = process.argv.slice(2);
/** Where the user typed the command. npm moves to the root before it runs a script. */
const cwd = process.env.npm_lifecycle_event === task ? process.env.INIT_CWD : undefined;

/**
 * A task that builds, then runs a TypeScript program.
 * @param {string} path
 * @param {{ types?: boolean }} [options]
 * @returns {() => void}
 */
const tool = (path, options) => () => {
  build(options);
  startTypeScript(path, args, cwd);
};

/** @type {Record<string, () => void>} */
const tasks = {
  xcodec() {
    build();
    start([join(ROOT, 'packages/cli/dist/xcodec.js'), ...args], cwd);
  },
  build: () => build({ types: true }),
  test() {
    requireNode('develop');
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
  release() {
    requireNode('develop');
    if (install()) startTypeScript('tools/packaging/src/release.ts', args, ROOT);
    else process.exitCode = 1;
  },
  playground: tool('tools/playground/src/main.ts'),
  bench: tool('tools/bench/src/main.ts'),
  fuzz: tool('tools/fuzz/src/main.ts'),
};

if (Object.hasOwn(tasks, task)) tasks[task]();
else {
  console.error(`usage: node tools/run.mjs ${Object.keys(tasks).join('|')} [ARGUMENT...]`);
  process.exitCode = 2;
}
