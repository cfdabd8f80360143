import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expandChangesets } from './changesets';
import { allPackages, COMMAND, ROOT } from './packages';

/** The root package is the command and every format in one. It takes the version that `xcodec --version` prints. */
function versionRoot(root: string): void {
  const path = join(root, 'package.json');
  const version = allPackages(root).find(({ name }) => name === COMMAND)?.version;
  writeFileSync(path, `${JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version }, null, 2)}\n`);
}

/** Turns the changesets of the workspace at `root` into new versions and changelog entries. */
export function versionPackages(root: string): void {
  expandChangesets(root);
  const changesets = createRequire(join(ROOT, 'package.json')).resolve('@changesets/cli/bin.js');
  execFileSync(process.execPath, [changesets, 'version'], { cwd: root, stdio: ['ignore', 'ignore', 'inherit'] });
  versionRoot(root);
}
