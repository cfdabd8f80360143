import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { expandedChangesets } from '../src/changesets';
import { allPackages, ROOT } from '../src/packages';
import { versionPackages } from '../src/versions';

const uses = (...names) => Object.fromEntries(names.map((name) => [`@x/${name}`, 'workspace:*']));
const PACKAGES = {
  bits: { private: true },
  core: { private: true, devDependencies: uses('bits') },
  unused: { private: true },
  direct: { devDependencies: uses('bits') },
  indirect: { devDependencies: uses('core') },
  // A public package is never inlined: this one only tests against `direct`.
  apart: { devDependencies: uses('direct') },
  cli: { dependencies: uses('indirect') },
};

/** A workspace with the project's own Changesets settings. */
function workspace(changesets) {
  const root = mkdtempSync(join(tmpdir(), 'xcodec-release-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  write('package.json', '{ "name": "xcodec", "version": "1.0.0" }');
  write('pnpm-workspace.yaml', 'packages:\n  - packages/*\n');
  for (const [name, fields] of Object.entries(PACKAGES)) {
    write(`packages/${name}/package.json`, JSON.stringify({ name: `@x/${name}`, version: '1.0.0', ...fields }));
  }
  for (const [name, head] of Object.entries(changesets)) {
    write(`.changeset/${name}.md`, `---\n${head}\n---\n\nThe ${name} fix.\n`);
  }
  for (const name of ['config.json', 'changelog.cjs']) {
    cpSync(join(ROOT, '.changeset', name), join(root, '.changeset', name));
  }
  return root;
}

const versionsIn = (root) =>
  Object.fromEntries(allPackages(root).flatMap((pkg) => (pkg.private ? [] : [[pkg.name.slice(3), pkg.version]])));

test('a changeset for a private package bumps every package that inlines it, and no other', () => {
  const root = workspace({ shared: "'@x/bits': patch" });
  versionPackages(root);
  expect(versionsIn(root)).toEqual({ direct: '1.0.1', indirect: '1.0.1', cli: '1.0.1', apart: '1.0.0' });
  expect(readFileSync(join(root, 'packages/indirect/CHANGELOG.md'), 'utf8')).toContain('\n- The shared fix.\n');
  expect(readFileSync(join(root, 'packages/cli/CHANGELOG.md'), 'utf8')).toContain('- Uses `@x/indirect` 1.0.1.');
  expect(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version).toBe('1.0.1');
  expect(readdirSync(join(root, '.changeset')).filter((name) => name.endsWith('.md'))).toEqual([]);
});

test('a package that a changeset reaches twice takes the larger bump', () => {
  const root = workspace({ mixed: "'@x/direct': major\n'@x/bits': patch\n'@x/core': minor" });
  expect([...expandedChangesets(root).values()]).toEqual([
    "---\n'@x/direct': major\n'@x/indirect': minor\n---\n\nThe mixed fix.\n",
  ]);
});

test.each(['unused', 'misspelt'])('a changeset for the %s package stops the release before any change', (name) => {
  const root = workspace({ fine: "'@x/bits': patch", lost: `'@x/${name}': patch` });
  expect(() => versionPackages(root)).toThrow(`lost.md names @x/${name}`);
  expect(readFileSync(join(root, '.changeset/fine.md'), 'utf8')).toContain('@x/bits');
});

test("the project's own changesets can all be released", () => {
  expect(() => expandedChangesets(ROOT)).not.toThrow();
});
