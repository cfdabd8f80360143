// The JavaScript examples of the READMEs and of docs/.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicPackages, ROOT } from '@x/packaging/packages';
import { check, inParallel, run } from '../harness';
import { projectWithEverything } from '../installs/project';
import { blocksOf } from './blocks';

/** The languages of the blocks that are run, and the file that each becomes. */
const PROGRAMS: Record<string, string> = { js: 'example.mjs', cjs: 'example.cjs' };

export async function checkExamples(): Promise<void> {
  const project = await projectWithEverything();
  const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const pages = [
    ...[ROOT, ...publicPackages().map(({ folder }) => folder)].map((folder) => join(folder, 'README.md')),
    ...docs.map((name) => join(ROOT, 'docs', name)),
  ];
  const examples = pages
    .filter((page) => existsSync(page))
    .flatMap(blocksOf)
    .filter(({ language }) => language in PROGRAMS);
  assert(examples.length > 0, 'no example was found');
  await inParallel(examples, ({ place, language, code }) =>
    check(`the example at ${place} runs`, () => {
      const folder = mkdtempSync(join(project, 'example-'));
      writeFileSync(join(folder, PROGRAMS[language]), code);
      return run(folder, [process.execPath, PROGRAMS[language]]);
    }),
  );
}
