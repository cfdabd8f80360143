// The build of the command: the shared one, with third-party code inlined so that its tarball needs no registry.
import { defineConfig, type Options } from 'tsup';
import { esbuildNotices } from './notices-plugin.ts';
import shared from './tsup.config.ts';

export default defineConfig((flags) => {
  const base = (shared as (flags: Options) => Options)(flags);
  return {
    ...base,
    entry: { ...base.entry, worker: 'src/worker.ts' },
    esbuildPlugins: [...(base.esbuildPlugins ?? []), esbuildNotices],
    // The inlined packages are CommonJS, and ask for Node's modules with `require`.
    banner: { js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);" },
  };
});
