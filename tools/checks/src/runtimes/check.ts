// The vectors and the command, from the installed tarballs, on one runtime.
import assert from 'node:assert/strict';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND, UMBRELLA } from '@x/packaging/packages';
import { buildSync } from 'esbuild';
import { check, skip } from '../harness';
import { projectWithEverything } from '../installs/project';
import { allCases, expectClean, taskToJson } from '../vectors/cases';
import type { Case } from '../vectors/run';
import { checkCommand } from './command';
import { execute, type Launcher, type Runtime } from './runtimes';

const RUNNER = fileURLToPath(new URL('../vectors/run.ts', import.meta.url));
const PROGRAM = `import { readFileSync } from 'node:fs';
  import * as library from '${UMBRELLA}';
  import { runTask } from './run.mjs';
  console.log(JSON.stringify(await runTask(library, readFileSync('task.json', 'utf8'))));`;

function runCases(launcher: Launcher, project: string, cases: Case[]): void {
  const folder = mkdtempSync(join(project, 'vectors-'));
  buildSync({ entryPoints: [RUNNER], bundle: true, format: 'esm', outfile: join(folder, 'run.mjs') });
  writeFileSync(join(folder, 'main.mjs'), PROGRAM);
  writeFileSync(join(folder, 'task.json'), taskToJson(cases));
  const { status, stdout, stderr } = execute(launcher, folder, ['main.mjs']);
  assert(status === 0, `it ended with ${status}: ${stderr}`);
  expectClean(JSON.parse(stdout.toString()), 'wasm');
}

export async function checkRuntime(runtime: Runtime): Promise<void> {
  if (!runtime.isAvailable) return skip(`${runtime.name}, which the checks can set up only on x86-64 Linux.`);
  const [project, cases] = [await projectWithEverything(), await allCases()];
  const launcher = await runtime.prepare();
  await check(`${runtime.name}: ${cases.length} cases pass`, () => runCases(launcher, project, cases));
  await checkCommand(runtime, runtime.name, join(project, 'node_modules', COMMAND, 'dist/xcodec.js'));
  await launcher.stop?.();
}
