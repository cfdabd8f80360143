import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vitest/config';
import { bundleKernelScript } from './kernel-script.ts';
import { compileKernelWasm, wasmVariantOf } from './kernel-wasm.ts';

const SUFFIX = '?compiled';
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Compiling takes seconds, and the ESM build, the CJS build and the tests all want the same bytes. */
async function cachedWasm(entry: string, sources: string[]): Promise<Uint8Array> {
  const hash = createHash('sha256');
  for (const file of [here('kernel-wasm.ts'), here('../package.json'), ...sources.map(wasmVariantOf)]) {
    hash.update(readFileSync(file));
  }
  const folder = here('../node_modules/.cache/kernels');
  const cached = join(folder, `${hash.digest('hex')}.wasm`);
  if (!existsSync(cached)) {
    const temporary = `${cached}.${randomUUID()}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(temporary, await compileKernelWasm(entry));
    renameSync(temporary, cached);
  }
  return readFileSync(cached);
}

/** The module that `NAME.kernel.ts?compiled` stands for: a `Kernel` of `@x/kernel/host`. */
async function kernelModule(entry: string): Promise<string> {
  const { factory, files } = await bundleKernelScript(entry);
  const wasm = Buffer.from(await cachedWasm(entry, files)).toString('hex');
  return `export default { wasm: ${JSON.stringify(wasm)}, script: ${factory} };`;
}

/** The ESM and CJS builds run at once, before either has filled the cache. */
const modules: Record<string, Promise<string>> = {};

export const esbuildKernels: EsbuildPlugin = {
  name: 'kernels',
  setup(build) {
    // The path is printed in the bundle, so it is kept relative.
    build.onResolve({ filter: /\?compiled$/ }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path.slice(0, -SUFFIX.length))),
      namespace: 'kernel',
      sideEffects: false,
    }));
    build.onLoad({ filter: /./, namespace: 'kernel' }, async ({ path }) => {
      modules[path] ??= kernelModule(resolve(path));
      return { contents: await modules[path] };
    });
  },
};

export const viteKernels: VitePlugin = {
  name: 'kernels',
  enforce: 'pre',
  load: (id) => (id.endsWith(SUFFIX) ? kernelModule(id.slice(0, -SUFFIX.length)) : undefined),
};
