// A user's project, outside the checkout.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Package, publicPackages, specifiersOf, UMBRELLA, withDependencies } from '@x/packaging/packages';
import { tarballOf } from '@x/packaging/tarballs';
import { buildSync } from 'esbuild';
import { once, run, scratch } from '../harness';
import { tarballFolder } from '../tarballs';

/** An install from git builds the whole workspace. */
const INSTALL_LIMIT_MS = 900_000;

/** Runs `npm install` with `args` in a new project, and returns its folder. */
export async function install(name: string, args: string[], env?: NodeJS.ProcessEnv): Promise<string> {
  const folder = scratch(name);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...args], { timeout: INSTALL_LIMIT_MS, env });
  return folder;
}

/** The cache is empty, so nothing but the tarballs can supply a package. */
export function installTarballs(name: string, packages: Package[]): Promise<string> {
  const tarballs = withDependencies(packages).map((pkg) => tarballOf(pkg, tarballFolder()));
  return install(name, ['--offline', '--cache', scratch(`${name}-cache`), ...tarballs]);
}

export const projectWithEverything = once(() => installTarballs('everything', publicPackages()));

/** All that can be imported in that project, the umbrella first. */
export const allSpecifiers = (): string[] => [...new Set([UMBRELLA, ...publicPackages().flatMap(specifiersOf)])];

/** Writes round-trip.ts into `folder`, as `round-trip.cjs`. */
export function bundleRoundTrip(folder: string): void {
  const source = fileURLToPath(new URL('../round-trip.ts', import.meta.url));
  buildSync({ entryPoints: [source], platform: 'node', format: 'cjs', outfile: join(folder, 'round-trip.cjs') });
}
