// Inlines third-party libraries. Of one that is WebAssembly it takes the binary, without its asynchronous loader.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vitest/config';

/**
 * `PACKAGE/FILE?wasm` is the binary in base64, and `?script` a translation for where WebAssembly is forbidden.
 * `PACKAGE/FILE?only=a,b?wasm` keeps those exports, and only the code that they need.
 */
const SPECIFIER = /(?:\?only=([\w,]+))?\?(wasm|script)$/;
const VIRTUAL = '\0';

/** The file is a binary, or a script that holds one as base64. */
function readBinary(file: string): Buffer {
  if (file.endsWith('.wasm')) return readFileSync(file);
  const base64 = readFileSync(file, 'utf8').match(/AGFzbQ[\w+/=]+/);
  if (!base64) throw new Error(`${file} holds no WebAssembly`);
  return Buffer.from(base64[0], 'base64');
}

async function parse(binary: Uint8Array) {
  const { default: binaryen } = await import('binaryen');
  const { BulkMemory, BulkMemoryOpt, SignExt } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | SignExt);
  return module;
}

async function keepOnly(binary: Buffer, names: string[]): Promise<Buffer> {
  const module = await parse(binary);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(new Uint8Array(binary)))) {
    if (!names.includes(name)) module.removeExport(name);
  }
  module.runPasses(['remove-unused-module-elements']);
  return Buffer.from(module.emitBinary());
}

/** A function expression that takes the binary's imports and returns its exports, by Binaryen's wasm2js. */
async function translate(binary: Uint8Array): Promise<string> {
  const body = (await parse(binary))
    .emitAsmjs()
    .replace(/^import .*$/gm, '')
    .replace(/^var retasmFunc = .*/ms, 'return asmFunc(imports);');
  return `((imports) => {${body}})`;
}

async function libraryModule(specifier: string): Promise<string> {
  const whole = readBinary(resolve('node_modules', specifier.replace(SPECIFIER, '')));
  const names = SPECIFIER.exec(specifier)?.[1]?.split(',');
  const binary = names ? await keepOnly(whole, names) : whole;
  return `export default ${specifier.endsWith('?wasm') ? JSON.stringify(binary.toString('base64')) : await translate(binary)};`;
}

/** Translating takes seconds, and the ESM and CJS builds want the same text. */
const modules = new Map<string, Promise<string>>();

function cachedModule(specifier: string): Promise<string> {
  const module = modules.get(specifier) ?? libraryModule(specifier);
  modules.set(specifier, module);
  return module;
}

export const esbuildLibraries: EsbuildPlugin = {
  name: 'libraries',
  setup(build) {
    build.onResolve({ filter: SPECIFIER }, ({ path }) => ({ path, namespace: 'library', sideEffects: false }));
    build.onLoad({ filter: /./, namespace: 'library' }, async ({ path }) => ({ contents: await cachedModule(path) }));
    // pako builds a table of its encoders as it loads, which would keep them in a bundle that only decodes.
    build.onLoad({ filter: /pako\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('new Config(', '/* @__PURE__ */ $&'),
    }));
  },
};

export const viteLibraries: VitePlugin = {
  name: 'libraries',
  enforce: 'pre',
  resolveId: (id) => (SPECIFIER.test(id) && !id.startsWith(VIRTUAL) ? VIRTUAL + id : undefined),
  load: (id) => (SPECIFIER.test(id) ? cachedModule(id.slice(VIRTUAL.length)) : undefined),
};
