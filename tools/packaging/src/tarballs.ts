import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { npm, pnpm } from '../../launcher/workspace.mjs';
import { type Package, publicPackages, withDependencies } from './packages';

export function tarballOf({ name, version }: Package, folder: string): string {
  return join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
}

/** Packs the public packages and their dependencies into `folder`, so that they install without a registry. */
export function packTarballs(folder: string): string[] {
  const ours = publicPackages();
  const all = withDependencies(ours);
  const theirs = all.slice(ours.length).map((pkg) => pkg.folder);
  const destination = ['--pack-destination', resolve(folder)];
  mkdirSync(folder, { recursive: true });
  // Only pnpm turns `workspace:*` into versions.
  const packed =
    pnpm(['pack', ...ours.map(({ name }) => `--filter=${name}`), ...destination], { quiet: true }) &&
    (theirs.length === 0 || npm(['pack', '--ignore-scripts', ...theirs, ...destination], { quiet: true }));
  if (!packed) throw new Error('packing failed');
  return all.map((pkg) => tarballOf(pkg, folder));
}
