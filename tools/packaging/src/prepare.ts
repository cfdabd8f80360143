// Lays out the root package's dist, which is what an install from git delivers. The real packages travel in
// dist/node_modules, where npm leaves them alone, and each entry point of `xcodec` re-exports one of theirs.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { COMMAND, isOurs, publicPackages, ROOT, rootSpecifiers, UMBRELLA, withDependencies } from './packages';

const DIST = join(ROOT, 'dist');

function write(name: string, text: string, mode?: number): void {
  mkdirSync(dirname(join(DIST, name)), { recursive: true });
  writeFileSync(join(DIST, name), `${text}\n`, { mode });
}

function reexport(name: string, specifier: string): void {
  const hasDefault = 'default' in createRequire(join(DIST, 'index.cjs'))(specifier);
  const source = `export * from '${specifier}';${hasDefault ? `\nexport { default } from '${specifier}';` : ''}`;
  for (const extension of ['js', 'd.ts', 'd.cts']) write(`${name}.${extension}`, source);
  write(`${name}.cjs`, `module.exports = require('${specifier}');`);
}

rmSync(DIST, { recursive: true, force: true });
for (const pkg of withDependencies(publicPackages())) {
  const { name, folder } = pkg;
  const target = join(DIST, 'node_modules', name);
  for (const part of isOurs(pkg) ? ['package.json', 'dist', 'NOTICE'] : ['.']) {
    const filter = (path: string): boolean => basename(path) !== 'node_modules';
    if (existsSync(join(folder, part))) cpSync(join(folder, part), join(target, part), { recursive: true, filter });
  }
}
reexport('index', UMBRELLA);
for (const [subpath, specifier] of rootSpecifiers()) reexport(subpath, specifier);
write('xcodec.cjs', `#!/usr/bin/env node\nrequire('${COMMAND}/dist/xcodec.js');`, 0o755);
