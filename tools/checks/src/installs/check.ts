// Installs from tarballs and from git, each followed by real work.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMAND, formatPackages, publicPackages, ROOT, rootSpecifiers, specifiersOf } from '@x/packaging/packages';
import { external, IS_LINUX_X64 } from '../externals';
import { check, inParallel, run, SAMPLE_PATH } from '../harness';
import { checkCommand } from '../runtimes/command';
import { THIS_NODE } from '../runtimes/runtimes';
import { allSpecifiers, bundleRoundTrip, install, installTarballs, projectWithEverything } from './project';
import { checkTypesIn } from './types';

const LOADERS = { mjs: 'await import', cjs: 'require' };

/** From ESM and from CJS: every specifier loads, and the first one's formats all make a round trip. */
async function useLibrary(project: string, specifiers: string[]): Promise<void> {
  bundleRoundTrip(project);
  for (const [extension, load] of Object.entries(LOADERS)) {
    const program = `(async () => {
      const [{ formats }] = [${specifiers.map((specifier) => `${load}('${specifier}')`)}];
      const { roundTrip } = ${load}('./round-trip.cjs');
      const plain = (${load}('node:fs')).readFileSync(process.argv[2]);
      console.log((await roundTrip(formats, plain)).length);
    })();`;
    writeFileSync(join(project, `job.${extension}`), program);
    const count = await run(project, [process.execPath, `job.${extension}`, SAMPLE_PATH]);
    assert(Number(count) > 0, `${specifiers[0]} has no format from .${extension}`);
  }
}

/** The link or batch file that npm made starts the command, and that prints the version of its package. */
async function useCommandByName(project: string): Promise<void> {
  const printed = await run(project, ['npm', 'exec', '--offline', '--no', '--', 'xcodec', '--version']);
  assert.equal(printed.trim(), publicPackages().find(({ name }) => name === COMMAND)?.version);
}

async function checkWholeProduct(how: string, project: string, specifiers: string[]): Promise<void> {
  await check(`${how}: the library works from ESM and CJS`, () => useLibrary(project, specifiers));
  await check(`${how}: the command starts by its name`, () => useCommandByName(project));
}

export async function checkTarballInstalls(): Promise<void> {
  await inParallel(formatPackages(), (pkg) =>
    check(`${pkg.name} alone works from ESM and CJS`, async () =>
      useLibrary(await installTarballs(pkg.name, [pkg]), specifiersOf(pkg)),
    ),
  );
  await checkWholeProduct('all tarballs', await projectWithEverything(), allSpecifiers());
}

/** On Linux the build runs on an older Node, one that some build tools do not claim to support. */
async function environmentOfBuild(): Promise<NodeJS.ProcessEnv> {
  return IS_LINUX_X64 ? { PATH: `${dirname(await external('oldNode'))}${delimiter}${process.env.PATH}` } : {};
}

/** This installs the last commit, not the working tree. */
export async function checkGitInstall(): Promise<void> {
  const address = `git+${pathToFileURL(resolve(ROOT)).href}`;
  const project = await install('git', ['--prefer-offline', address], await environmentOfBuild());
  const specifiers = ['xcodec', ...[...rootSpecifiers().keys()].map((subpath) => `xcodec/${subpath}`)];
  await checkWholeProduct('from git', project, specifiers);
  await checkCommand(THIS_NODE, 'from git', join(project, 'node_modules/xcodec/dist/xcodec.cjs'));
  await checkTypesIn('from git', project, specifiers);
}
