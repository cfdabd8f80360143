// The packages that users get: ours, and those that ours depend on at run time.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../../launcher/workspace.mjs';

export { ROOT };
export const UMBRELLA = '@x/codecs';
export const COMMAND = '@x/cli';

export interface Package {
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export const isOurs = ({ name }: Package): boolean => name.startsWith('@x/');

function readPackage(folder: string): Package {
  return { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder };
}

/** Everything in `packages/`, public and private. */
export function allPackages(root: string = ROOT): Package[] {
  return readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map(readPackage);
}

export function publicPackages(): Package[] {
  return allPackages().filter((pkg) => !pkg.private);
}

/** The public packages that hold formats: all but the umbrella and the command. */
export function formatPackages(): Package[] {
  return publicPackages().filter(({ name }) => name !== UMBRELLA && name !== COMMAND);
}

/** All that can be imported from a package: `@x/lz4`, `@x/lz4/node` and so on. */
export function specifiersOf({ name, exports = {} }: Package): string[] {
  return Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => name + subpath.slice(1));
}

/** The subpaths of the root package, `xcodec`, and what each stands for. They are the same as the umbrella's. */
export function rootSpecifiers(): Map<string, string> {
  const all = publicPackages().flatMap(specifiersOf);
  const subpaths = all.filter((each) => each.startsWith(`${UMBRELLA}/`)).map((each) => each.slice(UMBRELLA.length + 1));
  return new Map(subpaths.map((path) => [path, all.includes(`@x/${path}`) ? `@x/${path}` : `${UMBRELLA}/${path}`]));
}

/** The built package itself. */
export function load<Exports extends object>({ folder, name }: Package): Exports {
  return createRequire(join(folder, 'package.json'))(name);
}

function dependencyOf(parent: Package, name: string): Package {
  const places = createRequire(join(parent.folder, 'package.json')).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find((path) => existsSync(path));
  if (!folder) throw new Error(`${name}, which ${parent.name} depends on, is not installed`);
  return readPackage(realpathSync(folder));
}

/** The given packages and all that they need. They are installed side by side, so each must have one version. */
export function withDependencies(packages: Package[]): Package[] {
  const found = new Map(packages.map((pkg) => [pkg.name, pkg]));
  for (const parent of found.values()) {
    for (const name of Object.keys(parent.dependencies ?? {})) {
      const dependency = dependencyOf(parent, name);
      const { version } = found.get(name) ?? dependency;
      if (version !== dependency.version) throw new Error(`${name} is needed at ${version} and ${dependency.version}`);
      found.set(name, dependency);
    }
  }
  return [...found.values()];
}
