import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { npm, pnpm } from '../../launcher/workspace.mjs';
import { isOurs, type Package, publicPackages, withDependencies } from './packages';

export function tarballOf({ name, version }: Package, folder: string): string {
  return join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
}

/** Packs `packages` and their dependencies into `folder`, so that they install without a registry. */
export function packTarballs(folder: string, packages: Package[] = publicPackages()): string[] {
  const all = withDependencies(packages);
  const ours = all.filter(isOurs);
  const theirs = all.filter((pkg) => !isOurs(pkg)).map((pkg) => pkg.folder);
  const destination = ['--pack-destination', resolve(folder)];
  mkdirSync(folder, { recursive: true });
  // Only pnpm turns `workspace:*` into versions.
  const packed =
    pnpm(['pack', ...ours.map(({ name }) => `--filter=${name}`), ...destination], { quiet: true }) &&
    (theirs.length === 0 || npm(['pack', '--ignore-scripts', ...theirs, ...destination], { quiet: true }));
  if (!packed) throw new Error('packing failed');
  return all.map((pkg) => tarballOf(pkg, folder));
}
