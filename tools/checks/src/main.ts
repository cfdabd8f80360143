// The checks of what users get: npm run check -- [GROUP...] [--write]
import { parseArgs } from 'node:util';
import { checkPackagesInBrowser } from './browser/packages';
import { checkPlayground } from './browser/playground';
import { checkBundles } from './bundles/check';
import { checkExamples } from './examples';
import { check, tally } from './harness';
import { checkGitInstall, checkTarballInstalls } from './installs/check';
import { checkTarballs } from './tarballs';

/** With `write`, a group also renews the files in docs/ that are made from it. */
const GROUPS: Record<string, (options: { write: boolean }) => Promise<void>> = {
  bundles: checkBundles,
  browser: checkPackagesInBrowser,
  playground: checkPlayground,
  tarballs: checkTarballs,
  installs: checkTarballInstalls,
  examples: checkExamples,
  git: checkGitInstall,
};

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
if (!positionals.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`usage: npm run check -- [${Object.keys(GROUPS).join('|')}]... [--write]`);
  process.exit(2);
}

for (const name of positionals.length ? positionals : Object.keys(GROUPS)) {
  const start = performance.now();
  await GROUPS[name]({ write: values.write ?? false }).catch((error) => check(name, () => Promise.reject(error)));
  console.log(`      ${name} took ${Math.round((performance.now() - start) / 1000)} s\n`);
}
console.log(`checks: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed || !tally.passed ? 1 : 0;
