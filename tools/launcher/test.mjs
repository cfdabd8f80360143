// Runs every workspace package's tests and adds up their reports.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, ROOT } from './workspace.mjs';

/** Where vitest writes its report, from each package's folder. */
const REPORT = '.turbo/tests.json';

/** @returns {string[]} the folders of the packages that have a `test` script */
function testedFolders() {
  return ['packages', 'tools']
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => join(ROOT, parent, name, 'package.json')))
    .filter((manifest) => existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).scripts?.test)
    .map((manifest) => join(manifest, '..'));
}

/**
 * A package that left no report, and a test file that failed outside its tests, each count as one failure.
 * @param {string} report
 * @returns {string[]} the status of each test
 */
function statusesOf(report) {
  if (!existsSync(report)) return ['failed'];
  /** @type {{ status: string, assertionResults: { status: string }[] }[]} */
  const files = JSON.parse(readFileSync(report, 'utf8')).testResults;
  return files.flatMap((file) => {
    const statuses = file.assertionResults.map((test) => test.status);
    return file.status === 'failed' && !statuses.includes('failed') ? [...statuses, 'failed'] : statuses;
  });
}

/** Runs the tests, prints their totals and sets the exit code. The packages must be built. */
export function test() {
  const reports = testedFolders().map((folder) => join(folder, REPORT));
  for (const report of reports) rmSync(report, { force: true });
  // Never from the cache: some tests depend on which system tools are installed.
  const turbo = ['--only', '--cache=local:', '--continue', '--concurrency=100%', '--log-order=grouped'];
  const vitest = ['--maxWorkers=1', '--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];
  const succeeded = pnpm(['exec', 'turbo', 'run', 'test', ...turbo, '--', ...vitest]);

  const statuses = reports.flatMap(statusesOf);
  const passed = statuses.filter((status) => status === 'passed').length;
  const failures = statuses.filter((status) => status === 'failed').length;
  const skipped = statuses.length - passed - failures;
  // An unhandled rejection, or a package without tests, fails the run though no test has failed.
  const failed = succeeded ? failures : Math.max(failures, 1);
  console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
  process.exitCode = failed || !passed ? 1 : 0;
}
