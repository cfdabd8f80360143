// The examples of the READMEs and of docs/.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { publicPackages, ROOT } from '@x/packaging/packages';
import { check, inParallel, run, scratch } from './harness';
import { projectWithEverything } from './installs/project';

/** The languages of the blocks that are run, and the file that each becomes. */
const PROGRAMS: Record<string, string> = { js: 'example.mjs', cjs: 'example.cjs' };
const LAUNCH = /^npm run -s xcodec --/;

interface Block {
  place: string;
  language: string;
  code: string;
}

function blocksOf(file: string): Block[] {
  const text = readFileSync(file, 'utf8');
  return Array.from(text.matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```/gm), ({ 1: language, 2: code, index }) => ({
    place: `${relative(ROOT, file)}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}

/** The first shell block of the README that starts the command, on a copy of the checkout's files. */
async function runQuickStart(): Promise<void> {
  const lines = blocksOf(join(ROOT, 'README.md'))
    .map(({ code }) => code.split('\n').filter((line) => LAUNCH.test(line)))
    .find((found) => found.length > 0);
  assert(lines, 'the README has no `npm run -s xcodec --` line');
  const folder = scratch('quick-start');
  const files = (await run(ROOT, ['git', 'ls-files', '-z'])).split('\0').filter(Boolean);
  for (const file of files) if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  const script = `npm() { command npm --prefix "$0" "$@"; }\n${lines.join('\n')}`;
  await run(folder, ['bash', '-eo', 'pipefail', '-c', script, ROOT]);
}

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
  await check("the README's first commands run", runQuickStart);
}
