// The build of the command. Third-party code is inlined, so that its tarball needs no registry, and the result is
// CommonJS, which Node starts in about half the time that the same code takes as ES modules.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { defineConfig } from 'tsup';
import { formatIndex } from './format-index.ts';
import { esbuildNotices } from './notices-plugin.ts';

/** Commander loads `child_process`, and so Node's network stack, for a kind of subcommand that we do not have. */
const lazyChildProcess: Plugin = {
  name: 'lazy-child-process',
  setup(build) {
    const namespace = 'lazy';
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, namespace: from }) =>
      from === namespace ? { path, external: true } : { path, namespace },
    );
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

/** For each default import of a CommonJS module, esbuild copies all its exports. For `fs` that adds up to milliseconds. */
const sharedFs: Plugin = {
  name: 'shared-fs',
  setup(build) {
    const namespace = 'fs';
    build.onResolve({ filter: /^node:fs$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace } : { path, external: true },
    );
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: `export default require('${path}');` }));
  },
};

/** Libraries that a small job does not use. Each gets a file of its own, so that Node need not parse it. */
const SELDOM_USED = ['cli-progress', 'picomatch'];

const separateLibraries: Plugin = {
  name: 'separate-libraries',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${SELDOM_USED.join('|')})$`) }, ({ path }) => ({
      path: `./${path}.js`,
      external: true,
    }));
  },
};

/** The version is read when the command runs, so it is right even if the build is older than the version. */
const ownManifest: Plugin = {
  name: 'own-manifest',
  setup(build) {
    build.onResolve({ filter: /^\..*\/package\.json$/ }, ({ path, resolveDir }) =>
      join(resolveDir, path) === join(process.cwd(), 'package.json')
        ? { path: '../package.json', external: true }
        : null,
    );
  },
};

const { resolve } = createRequire(`${process.cwd()}/`);

export default defineConfig({
  entry: {
    xcodec: 'src/xcodec.ts',
    main: 'src/main.ts',
    worker: 'src/worker.ts',
    ...Object.fromEntries(SELDOM_USED.map((name) => [name, resolve(name)])),
  },
  define: { FORMAT_INDEX: JSON.stringify(formatIndex()) },
  // Not an entry point of the umbrella: tsconfig.json leads to its source.
  noExternal: ['@x/codecs/internal'],
  format: 'cjs',
  target: 'es2022',
  removeNodeProtocol: false,
  minify: true,
  clean: true,
  silent: true,
  esbuildPlugins: [lazyChildProcess, sharedFs, separateLibraries, ownManifest, esbuildNotices],
  esbuildOptions(options) {
    // Each `import()` becomes a `require` that still waits until it is reached.
    options.supported = { 'dynamic-import': false };
  },
});
