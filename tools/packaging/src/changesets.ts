// A private package is inlined into the packages that use it, so a change to it is a change to each of them.
// Changesets cannot know that: it never bumps a package for one of its devDependencies.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import parse from '@changesets/parse';
import { allPackages, type Package } from './packages';

/** From the smallest to the largest. */
const BUMPS = ['none', 'patch', 'minor', 'major'];

/** The public packages that hold the code of `pkg`: itself, or those that inline it, also through other private ones. */
export function shippedIn(pkg: Package, packages: Package[]): Package[] {
  const reached = new Set([pkg]);
  for (const { name, private: isInlined } of reached) {
    if (!isInlined) continue;
    for (const user of packages) if (name in { ...user.dependencies, ...user.devDependencies }) reached.add(user);
  }
  return [...reached].filter((each) => !each.private);
}

function withPublicNames(file: string, text: string, packages: Package[]): string {
  const { releases, summary } = parse(text);
  const bumps = new Map<string, string>();
  for (const { name, type } of releases) {
    const pkg = packages.find((each) => each.name === name);
    const targets = pkg ? shippedIn(pkg, packages) : [];
    if (targets.length === 0) throw new Error(`${file} names ${name}, which is in no public package`);
    for (const target of targets) {
      if (BUMPS.indexOf(type) > BUMPS.indexOf(bumps.get(target.name) ?? '')) bumps.set(target.name, type);
    }
  }
  return ['---', ...[...bumps].map(([name, type]) => `'${name}': ${type}`).sort(), '---', '', summary, ''].join('\n');
}

/** Each changeset's path, and its text with every private package replaced by the public ones that inline it. */
export function expandedChangesets(root: string): Map<string, string> {
  const packages = allPackages(root);
  const files = readdirSync(join(root, '.changeset'))
    .filter((name) => name.endsWith('.md') && name !== 'README.md')
    .map((name) => join(root, '.changeset', name));
  return new Map(files.map((file) => [file, withPublicNames(file, readFileSync(file, 'utf8'), packages)]));
}

/** Rewrites the changesets. If one of them is faulty, none is changed. */
export function expandChangesets(root: string): void {
  for (const [file, text] of expandedChangesets(root)) writeFileSync(file, text);
}
