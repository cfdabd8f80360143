// The `sh` blocks of the pages that a new user follows.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { ROOT } from '@x/packaging/packages';
import { check, run, scratch, skip } from '../harness';
import { projectWithEverything } from '../installs/project';
import { blocksOf } from './blocks';
import { unportableIn } from './portable';
import { checkCourse } from './samples/course';
import { SHELLS, type Shell } from './shells';

/**
 * The pages whose commands are run. For each, `samples/NAME.ts` (with NAME in lower case) writes the files that the
 * commands need, and then checks their results.
 */
const RUN = ['README.md', 'docs/guide.md'];
/** The pages whose commands must mean the same in bash, cmd and PowerShell. */
const PORTABLE = [...RUN, 'docs/install.md', 'docs/testing.md', 'CONTRIBUTING.md'];
/** CI runs the first as a step of its own, and the second does not end. */
const LEFT_OUT = ['npm test', 'npm run playground'];

function commandsOf(page: string): string[] {
  return blocksOf(join(ROOT, page))
    .filter(({ language }) => language === 'sh')
    .flatMap(({ code }) => code.split('\n').map((line) => line.trim()))
    .filter(Boolean);
}

/** Runs a page's commands in order, in a new folder that has the clone beside it as `../xcodec`. */
async function runPage(page: string, shell: Shell): Promise<void> {
  const commands = commandsOf(page).filter((line) => !LEFT_OUT.includes(line));
  assert(commands.length > 0, 'it has no command');
  const parent = scratch(`${page} in ${shell.name}`);
  const [folder, prefix] = [join(parent, 'project'), join(parent, 'global')];
  mkdirSync(folder);
  symlinkSync(ROOT, join(parent, 'xcodec'));
  const { writeSamples, checkResults } = await import(`./samples/${basename(page, '.md').toLowerCase()}.ts`);
  await writeSamples(folder);
  // A global install goes to `prefix`. Until a page makes one, `xcodec` is the one from the tarballs.
  const installed = join(await projectWithEverything(), 'node_modules/.bin');
  const env = { npm_config_prefix: prefix, PATH: [join(prefix, 'bin'), installed, process.env.PATH].join(delimiter) };
  await checkResults(folder, await run(folder, shell.commandFor(commands), { env: { ...shell.env, ...env } }));
}

export async function checkDocumentedCommands({ write }: { write: boolean }): Promise<void> {
  await check('samples/course.szs is what its script makes', () => checkCourse(write));
  for (const page of PORTABLE) {
    await check(`the commands of ${page} use nothing that differs between shells`, () => {
      const faults = commandsOf(page).flatMap((line) => unportableIn(line).map((reason) => `${line}\n  ${reason}`));
      assert(faults.length === 0, faults.join('\n'));
    });
  }
  for (const shell of SHELLS) {
    if (!shell.isAvailable) skip(`the commands of the docs in ${shell.name}, which is not installed`);
    else
      for (const page of RUN) await check(`the commands of ${page} run in ${shell.name}`, () => runPage(page, shell));
  }
}
