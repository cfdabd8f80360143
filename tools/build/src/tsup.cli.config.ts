// The build of the command. Third-party code is inlined, so that its tarball needs no registry, and the result is one
// CommonJS file, which Node starts in about half the time that the same code takes as ES modules.
import type { Plugin } from 'esbuild';
import { defineConfig } from 'tsup';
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

export default defineConfig({
  entry: ['src/xcodec.ts', 'src/worker.ts'],
  format: 'cjs',
  target: 'es2022',
  removeNodeProtocol: false,
  minify: true,
  clean: true,
  silent: true,
  esbuildPlugins: [lazyChildProcess, esbuildNotices],
  esbuildOptions(options) {
    // Each `import()` becomes a `require` that still waits until it is reached.
    options.supported = { 'dynamic-import': false };
  },
});
