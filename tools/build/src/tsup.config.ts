// The build of every public package. Its entry points are read from the package's own `exports`, `imports` and `bin`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'tsup';
import { foldConstants } from './fold-constants.ts';
import { esbuildKernels } from './kernel-plugin.ts';
import { esbuildLibraries } from './library-plugin.ts';
import { withPlainExports } from './plain-exports.ts';

interface Manifest {
  name: string;
  private?: boolean;
  exports?: unknown;
  imports?: unknown;
  bin?: unknown;
}

const readManifest = (folder: string): Manifest => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

/** `./dist/NAME.js` is built from `src/NAME.ts`. */
function entriesOf(targets: unknown): Record<string, string> {
  const names = JSON.stringify(targets ?? '').match(/(?<=\.\/dist\/)[^"]+(?=\.js")/g) ?? [];
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

/** Declarations of a private package are inlined only when `paths` leads to its source. */
function privateSources(): Record<string, string[]> {
  const folders = readdirSync('..').map((name) => resolve('..', name));
  return Object.fromEntries(
    folders
      .filter((folder) => existsSync(`${folder}/package.json`) && readManifest(folder).private)
      .flatMap((folder) => [
        [readManifest(folder).name, [`${folder}/src/index.ts`]],
        [`${readManifest(folder).name}/*`, [`${folder}/src/*.ts`]],
      ]),
  );
}

export default defineConfig((flags) => {
  const { exports, imports, bin } = readManifest('.');
  const isLibrary = exports !== undefined;
  return {
    entry: entriesOf([exports, imports, bin]),
    format: isLibrary ? ['esm', 'cjs'] : ['esm'],
    target: 'es2022',
    removeNodeProtocol: false,
    clean: true,
    silent: true,
    esbuildPlugins: [esbuildKernels, esbuildLibraries],
    plugins: [
      { name: 'constants', renderChunk: (code) => ({ code: foldConstants(code) }) },
      { name: 'plain-exports', renderChunk: (code, { path }) => ({ code: withPlainExports(code, path) }) },
    ],
    dts: isLibrary &&
      flags.dts !== false && {
        compilerOptions: {
          ignoreDeprecations: '6.0',
          paths: privateSources(),
          types: ['node', resolve('../kernel/src/ambient')],
        },
      },
  };
});
