// Brings the generated files up to date. The build runs this first; commit what it changes.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FOLDER, staleFiles } from './generated-files.mjs';

for (const [path, text] of staleFiles()) {
  const file = join(FOLDER, path);
  mkdirSync(dirname(file), { recursive: true });
  if (text === undefined) rmSync(file);
  else writeFileSync(file, text);
  console.log(`${text === undefined ? 'removed' : 'wrote'} ${path}`);
}
