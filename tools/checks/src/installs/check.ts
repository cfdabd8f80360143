// The three ways to install, each followed by real work.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { formatPackages, publicPackages, ROOT, specifiersOf, UMBRELLA } from '@x/packaging/packages';
import { buildSync } from 'esbuild';
import { check, inParallel, readSample, run, SAMPLE_PATH } from '../harness';
import { expectSame } from '../round-trip';
import { install, installTarballs, projectWithEverything } from './project';

const ROUND_TRIP = fileURLToPath(new URL('../round-trip.ts', import.meta.url));
const LOADERS = { mjs: 'await import', cjs: 'require' };

/** From ESM and from CJS: every specifier loads, and the first one's formats all make a round trip. */
async function useLibrary(project: string, specifiers: string[]): Promise<void> {
  buildSync({ entryPoints: [ROUND_TRIP], platform: 'node', format: 'cjs', outfile: join(project, 'round-trip.cjs') });
  for (const [extension, load] of Object.entries(LOADERS)) {
    const program = `(async () => {
      const [{ formats }] = [${specifiers.map((specifier) => `${load}('${specifier}')`)}];
      const { roundTrip } = ${load}('./round-trip.cjs');
      const plain = (${load}('node:fs')).readFileSync(process.argv[2]);
      console.log((await roundTrip(formats, plain)).length);
    })();`;
    writeFileSync(join(project, `job.${extension}`), program);
    const count = await run(project, [process.execPath, `job.${extension}`, SAMPLE_PATH]);
    assert(Number(count) > 0, `${specifiers[0]} wrote no format from .${extension}`);
  }
}

async function useCommand(project: string): Promise<void> {
  const xcodec = (line: string): Promise<string> => run(project, ['node_modules/.bin/xcodec', ...line.split(' ')]);
  const expectSample = (path: string): void => expectSame(readFileSync(join(project, path)), readSample(), path);
  mkdirSync(join(project, 'game'));
  for (const name of ['a.xml', 'b.xml']) copyFileSync(SAMPLE_PATH, join(project, 'game', name));

  assert.match(await xcodec('--version'), /\d+\.\d+\.\d+/);
  await xcodec('pack game -o game.pfs');
  await xcodec('extract game.pfs -o unpacked');
  expectSample('unpacked/b.xml');
  // Worker threads and zstd's library are loaded late, so only using them shows that they were delivered.
  for (const [format, extension] of Object.entries({ yaz0: 'szs', zstd: 'zst' })) {
    await xcodec(`compress -f ${format} -T 2 game/a.xml game/b.xml`);
    await xcodec(`decompress game/b.xml.${extension} -o ${format}.xml`);
    expectSample(`${format}.xml`);
  }
}

/** Libraries are checked too, so a declaration that leans on a private package is an error. */
async function useTypes(project: string, specifiers: string[]): Promise<void> {
  const imports = specifiers.map((specifier, i) => `export * as entry${i} from '${specifier}';`);
  const use = `import { decode, encode } from '${specifiers[0]}';
    export const plain: Uint8Array = decode('yaz0', encode('yaz0', new Uint8Array(1), { level: 'max' }));
    // @ts-expect-error
    encode('yaz0', 1);`;
  const files = ['types.mts', 'types.cts'];
  for (const file of files) writeFileSync(join(project, file), [...imports, use].join('\n'));
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022', ...types];
  await run(project, [process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, ...files]);
}

async function checkWholeProduct(how: string, project: string, specifiers: string[]): Promise<void> {
  await check(`${how}: the library works from ESM and CJS`, () => useLibrary(project, specifiers));
  await check(`${how}: the command works`, () => useCommand(project));
  await check(`${how}: the types hold`, () => useTypes(project, specifiers));
}

export async function checkTarballInstalls(): Promise<void> {
  await inParallel(formatPackages(), (pkg) =>
    check(`${pkg.name} alone works from ESM and CJS`, async () =>
      useLibrary(await installTarballs(pkg.name, [pkg]), specifiersOf(pkg)),
    ),
  );
  const specifiers = new Set([UMBRELLA, ...publicPackages().flatMap(specifiersOf)]);
  await checkWholeProduct('all tarballs', await projectWithEverything(), [...specifiers]);
}

/** This installs the last commit, not the working tree. */
export async function checkGitInstall(): Promise<void> {
  const project = await install('git', ['--prefer-offline', `git+${pathToFileURL(resolve(ROOT)).href}`]);
  const subpaths = formatPackages().flatMap(specifiersOf);
  await checkWholeProduct('from git', project, ['xcodec', ...subpaths.map((name) => name.replace('@x', 'xcodec'))]);
}
