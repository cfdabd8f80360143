// A user's project, outside the checkout.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Package, publicPackages, withDependencies } from '@x/packaging/packages';
import { tarballOf } from '@x/packaging/tarballs';
import { once, run, scratch } from '../harness';
import { tarballFolder } from '../tarballs';

/** An install from git builds the whole workspace. */
const INSTALL_LIMIT_MS = 900_000;

/** Runs `npm install` with `args` in a new project, and returns its folder. */
export async function install(name: string, args: string[]): Promise<string> {
  const folder = scratch(name);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...args], INSTALL_LIMIT_MS);
  return folder;
}

/** The cache is empty, so nothing but the tarballs can supply a package. */
export function installTarballs(name: string, packages: Package[]): Promise<string> {
  const tarballs = withDependencies(packages).map((pkg) => tarballOf(pkg, tarballFolder()));
  return install(name, ['--offline', '--cache', scratch(`${name}-cache`), ...tarballs]);
}

export const projectWithEverything = once(() => installTarballs('everything', publicPackages()));
