// The checks of what users get: node tools/run.mjs check [GROUP...] [--write]
import { parseArgs } from 'node:util';
import { checkPackagesInBrowser } from './browser/packages';
import { checkPlayground } from './browser/playground';
import { checkBundles } from './bundles/check';
import { checkDocumentedCommands } from './docs/commands';
import { checkExamples } from './docs/examples';
import { check, tally } from './harness';
import { checkGitInstall, checkTarballInstalls } from './installs/check';
import { checkUnderJest } from './installs/jest';
import { checkTypes } from './installs/types';
import { checkLayers } from './layers';
import { checkRuntime } from './runtimes/check';
import { BUN, DENO, NODE_24, THIS_NODE, WINE } from './runtimes/runtimes';
import { checkTarballs } from './tarballs';

/** With `write`, a group also renews the files in docs/ that are made from it. */
const GROUPS: Record<string, (options: { write: boolean }) => Promise<void>> = {
  bundles: checkBundles,
  browser: checkPackagesInBrowser,
  playground: checkPlayground,
  layers: checkLayers,
  tarballs: checkTarballs,
  installs: checkTarballInstalls,
  types: checkTypes,
  jest: checkUnderJest,
  node: () => checkRuntime(THIS_NODE),
  node24: () => checkRuntime(NODE_24),
  bun: () => checkRuntime(BUN),
  deno: () => checkRuntime(DENO),
  wine: () => checkRuntime(WINE),
  examples: checkExamples,
  commands: checkDocumentedCommands,
  git: checkGitInstall,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
if (!positionals.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`usage: node tools/run.mjs check [${Object.keys(GROUPS).join('|')}]... [--write]`);
  process.exit(2);
}

for (const name of positionals.length ? positionals : Object.keys(GROUPS)) {
  const start = performance.now();
  await GROUPS[name]({ write: values.write ?? false }).catch((error) => check(name, () => Promise.reject(error)));
  console.log(`      ${name} took ${Math.round((performance.now() - start) / 1000)} s\n`);
}
console.log(
  `checks: ${tally.passed} passed, ${tally.failed} failed${tally.skipped ? `, ${tally.skipped} skipped` : ''}`,
);
process.exitCode = tally.failed || !tally.passed ? 1 : 0;
